#pragma once

#include <span>

#include "procedures/node.hpp"
#include "procedures/paper/build_grid.hpp"
#include "procedures/sampling.hpp"

namespace sublis::detail {

/// The part of the chosen chain that one section contributes.
struct Stretch {
  /// The top right corners of its boxes. The first box starts where the stretch before ends.
  std::span<const Corner> corners;
  std::span<const double> weights;  ///< The sampling effort that each box deserves; positive.
  std::span<Memo<Node*>> boxes;     ///< Their splitter trees.
};

/// A part of a terminal box in which the chain can be chosen without regard to the other parts.
struct Section {
  Sample points;                   ///< Its share of a lazy grid's sample,
  std::span<const Index> longest;  ///< and the positions of a longest chain among them.
  bool contested = false;          ///< Whether they hold a rival to that chain.
  Memo<Stretch> stretch;
};

/// A chain of boxes that spans a terminal box, worked out one section at a time.
/// The paper's exhaustive search has one section. A box that is given up has none.
struct GridChain {
  std::span<Section> sections;
  std::span<const double> weights;  ///< The sampling effort that each section deserves; positive.
  Grid grid;                        ///< Of the exhaustive search.
  double spacing = 0;               ///< Of a lazy grid's sample: indices for each one sampled.
};

/// GridChain for the terminal box `node`. Memoised, like the three below.
GridChain& grid_chain(Worker& worker, Node& node);

/// The chosen chain in section number `section`.
const Stretch& stretch_of(Worker& worker, Node& node, Index section);

/// Box number `position` of that stretch.
Node& chain_box(Worker& worker, Node& node, Index section, Index position);

/// The box of the chain that lies over `index`, or null if the terminal box was given up.
Node* chain_box_over(Worker& worker, Node& node, Index index);

}  // namespace sublis::detail
