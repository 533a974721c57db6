#pragma once

#include "procedures/paper/grid_chain.hpp"

namespace sublis::detail {

/// The practical GridChain. One sample of the terminal box `node` stands in for the grid: its
/// points are the possible corners, and a box is evaluated only if it could change the longest
/// path.
GridChain lazy_grid(Worker& worker, const Node& node);

}  // namespace sublis::detail
