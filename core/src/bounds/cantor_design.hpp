#pragma once

#include <span>
#include <vector>

#include "bounds/term.hpp"

namespace sublis::detail {

/// Halves the array down to single indices. Of a window that is 2^s wide it keeps both halves if s
/// is one of `scales`, and otherwise one. A sample has at most 2^scales.size() reads.
Design cantor_design(std::span<const int> scales);

/// A *patch* is 2^this neighbours. Unlike one element, it shows whether a line is true.
inline constexpr int patch_scale = 5;

/// The scales 1, 2, ... of the array, from the one at which keeping both halves seems to reveal the
/// most disorder down to the one with the least. It compares pairs of patches, for
/// about `reads` reads.
std::vector<int> scales_by_disorder(const CountingOracle& array, double reads, Random random);

}  // namespace sublis::detail
