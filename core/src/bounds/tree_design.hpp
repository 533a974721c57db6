#pragma once

#include "bounds/term.hpp"

namespace sublis::detail {

/// Looks at each window before it cuts it. Where no violation crosses a cut it keeps one side, and
/// where runs compete it keeps a piece of each. So its cost grows with the obstacles that it meets,
/// and not with the scales between them.
///
/// A sample has about `reads` points besides its looks. The outermost runs that compete get about
/// `spread` pieces between them, which evens out runs that are true only in patches.
Design tree_design(double reads, Index spread);

}  // namespace sublis::detail
