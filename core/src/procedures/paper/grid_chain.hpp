#pragma once

#include <span>

#include "procedures/node.hpp"
#include "procedures/paper/build_grid.hpp"

namespace sublis::detail {

/// A chain of boxes that spans a terminal box. One that is given up has no corners.
struct GridChain {
  std::span<const Corner> corners;  ///< The top right corner of each box.
  std::span<const double> weights;  ///< The sampling effort that each box deserves; positive.
  int level = 0;                    ///< At which the boxes are entered.
  Grid grid;                        ///< Of the exhaustive search.
  Index sample_size = 0;            ///< Of the lazy search's sample in which it was found.
  std::span<Memo<Node*>> boxes;     ///< Their splitter trees.
};

/// The paper's search: the longest path, every grid box evaluated one level down.
GridChain exhaustive_grid(Worker& worker, const Node& node);

/// GridChain for the terminal box `node`. Memoised, like the two below.
const GridChain& grid_chain(Worker& worker, Node& node);

/// Box number `position` of that chain.
Node& chain_box(Worker& worker, Node& node, Index position);

/// The box of the chain that lies over `index`, or null if the terminal box was given up.
Node* chain_box_over(Worker& worker, Node& node, Index index);

}  // namespace sublis::detail
