#pragma once

#include "search/dice.hpp"
#include "search/sketch.hpp"

// The space that a search explores. It names generators, and knows nothing of any algorithm.

namespace sublis::experiments {

/// A random sketch for `length` elements, with at most `layers` generators around a plain family.
Sketch draw_sketch(Dice& dice, Index length, int layers);

/// A random generator with parts, for `length` elements. One of its parts is `core`.
Sketch draw_around(Dice& dice, Index length, Sketch core);

/// A random rank or offset for a part of `whole`, which has `length` elements.
Index draw_place(Dice& dice, const Sketch& whole, Index length);

/// `sketch` after one random edit. The edit may borrow a part of `donor`.
Sketch mutated(Dice& dice, Sketch sketch, Sketch donor);

}  // namespace sublis::experiments
