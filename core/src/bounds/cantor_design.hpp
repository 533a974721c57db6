#pragma once

#include <span>
#include <vector>

#include "bounds/term.hpp"

namespace sublis::detail {

/// Halves the array down to single indices. Of a window that is 2^s wide it keeps both halves if s
/// is one of `scales`, and otherwise one. A sample has at most 2^scales.size() reads.
Design cantor_design(std::span<const int> scales);

/// The scales 1, 2, ... of the array, the most useful first. For as long as `reads` last, each is
/// the one that reveals the most disorder *beside those before it*. So one kind of disorder that
/// shows at many scales does not crowd out the others.
std::vector<int> scales_by_disorder(const CountingOracle& array, double reads, Random random);

}  // namespace sublis::detail
