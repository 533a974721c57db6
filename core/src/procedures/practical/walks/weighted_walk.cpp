#include "procedures/practical/walks/weighted_walk.hpp"

#include <array>

#include "procedures/narrow_box.hpp"
#include "procedures/paper/classify.hpp"
#include "procedures/paper/grid_chain.hpp"
#include "procedures/paper/terminal_box.hpp"
#include "procedures/practical/walks/constants.hpp"

namespace sublis::detail {

double weighted_walk(Worker& worker, Node& root, double position, Random random) {
  Chooser chooser(position, random);
  // Once no other walk is likely to come this way, this one goes on in a tree that ends with it.
  // The memo then has O(samples) boxes, whatever n is.
  const double lonely_odds = lonely_factor * static_cast<double>(worker.tuning.max_samples);
  std::optional<Arena::Scope> own_tree;
  const auto enter = [&](Node& node) {
    if (own_tree || chooser.odds() < lonely_odds) return &node;
    own_tree.emplace(worker.tree);
    return new (worker.tree.room_for<Node>(1)) Node(node.blank());
  };

  for (Node* node = &root;;) {
    ++worker.tally[node->level].classify_calls;
    if (const std::optional<int> good = base_case(worker, *node)) return chooser.odds() * *good;
    while (Split* split = split_box(worker, *node)) {
      const std::array weights{split->left_weight, 1 - split->left_weight};
      node = enter(chooser.choose(weights) == 0 ? split->left : split->right);
    }
    if (solved_by_patience(worker.tuning, *node)) {
      return chooser.odds() * static_cast<double>(narrow_lis(worker, *node));
    }
    const GridChain& chain = grid_chain(worker, *node);
    if (chain.corners.empty()) return 0;
    node = enter(chain_box(worker, *node, chooser.choose(chain.weights)));
  }
}

}  // namespace sublis::detail
