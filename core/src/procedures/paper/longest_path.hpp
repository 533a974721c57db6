#pragma once

#include <functional>
#include <span>

#include "procedures/paper/build_grid.hpp"

namespace sublis::detail {

/// The length of the arc that a grid box stands for.
using ArcLength = std::function<double(const Box&)>;

/// The longest path in the grid digraph of `box`, as the top right corners of its grid boxes. The
/// last is the box's own. The result lies in the worker's tree arena.
///
/// `length` is asked for each grid box of width above 1: O(rows^2) of them a column. One of width 1
/// has length 1 if it holds its point, else 0, so such a column takes one read and O(rows) steps.
std::span<Corner> longest_path(Worker& worker, const Box& box, const Grid& grid,
                               const ArcLength& length, std::int64_t& queries);

}  // namespace sublis::detail
