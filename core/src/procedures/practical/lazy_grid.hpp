#pragma once

#include "procedures/paper/grid_chain.hpp"

// The practical GridChain. One sample of the terminal box stands in for the grid: its points are
// the possible corners, and a box is evaluated only if it could change the longest path.

namespace sublis::detail {

/// Samples the terminal box `node`, and cuts the sample into sections wherever no point on the
/// left is above one on the right. Chains of different sections always fit together.
GridChain lazy_grid(Worker& worker, const Node& node);

/// Chooses the chain in one section, and cuts it into boxes at sampled points.
Stretch lazy_stretch(Worker& worker, const Node& node, const GridChain& chain, Index section);

}  // namespace sublis::detail
