#include "procedures/paper/grid_chain.hpp"

#include <algorithm>

#include "procedures/paper/approx_lis.hpp"
#include "procedures/paper/hooks.hpp"
#include "procedures/paper/longest_path.hpp"

namespace sublis::detail {

GridChain exhaustive_grid(Worker& worker, const Node& node) {
  const Grid grid = build_grid(worker, node.box, node.level);
  const auto length = [&](const Box& box) { return evaluate_grid_box(worker, box, node.level); };
  const std::span<const Corner> corners =
      longest_path(worker, node.box, grid, length, worker.tally[node.level].queries.classify);
  return {.corners = corners,
          .weights = worker.tree.filled(std::ssize(corners), 1.0),
          .level = worker.tuning.below(node.level),
          .grid = grid};
}

const GridChain& grid_chain(Worker& worker, Node& node) {
  return *node.chain.get(worker.tally[node.level].cache_hits, [&] {
    ++worker.tally[node.level].grids_built;
    GridChain chain = worker.hooks.search_grid(worker, node);
    require_rising(node.box, chain.corners);
    chain.boxes = worker.tree.array<Memo<Node*>>(std::ssize(chain.corners));
    return new (worker.tree.room_for<GridChain>(1)) GridChain(chain);
  });
}

Node& chain_box(Worker& worker, Node& node, Index position) {
  const GridChain& chain = grid_chain(worker, node);
  return *chain.boxes[position].get([&] {
    const Corner start = position > 0 ? chain.corners[position - 1] : node.box.bottom_left();
    return new (worker.tree.room_for<Node>(1))
        Node(Node::root(Box::between(start, chain.corners[position]), chain.level));
  });
}

Node* chain_box_over(Worker& worker, Node& node, Index index) {
  const std::span<const Corner> corners = grid_chain(worker, node).corners;
  if (corners.empty()) return nullptr;
  return &chain_box(worker, node,
                    std::ranges::upper_bound(corners, index, {}, &Corner::cut) - corners.begin());
}

}  // namespace sublis::detail
