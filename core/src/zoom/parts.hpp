#pragma once

#include <span>
#include <vector>

#include "runtime/arena.hpp"
#include "sublis/detail/box.hpp"

// How `zoom` cuts a box, given its sampled points from left to right.

namespace sublis::detail {

/// Corners that cut `box` into a chain of up to `parts` boxes, each with about as much of a longest
/// chain. The first and the last are those of the box itself.
std::vector<Corner> corners_of_parts(Arena& scratch, const Box& box, std::span<const Point> points,
                                     Index parts);

/// The weights with which a walk chooses among those boxes.
std::vector<double> weights_of_parts(std::span<const Corner> corners,
                                     std::span<const Point> points);

}  // namespace sublis::detail
