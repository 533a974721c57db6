#pragma once

#include <span>
#include <vector>

#include "procedures/paper/build_grid.hpp"

// An exact LIS, and how much of it boxes keep. No estimator may use these.

namespace sublis::detail {

/// An increasing sequence.
using KnownChain = std::span<const Point>;

/// One LIS of the points in `box`, which is read whole.
std::vector<Point> lis_of_box(const CountingOracle& array, const Box& box);

/// The points of `chain` that lie in `box`.
KnownChain part_in(KnownChain chain, const Box& box);

/// The boxes of a chain that spans `whole`, from the top right corner of each.
std::vector<Box> boxes_of(const Box& whole, std::span<const Corner> corners);

/// The number of points of `chain` that lie in one of the disjoint `boxes`.
Index kept_by(std::span<const Box> boxes, KnownChain chain);

/// The chain of grid boxes that keeps the most of `chain`.
std::vector<Box> best_grid_chain(Worker& worker, const Box& box, const Grid& grid,
                                 KnownChain chain);

}  // namespace sublis::detail
