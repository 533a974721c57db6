#include "procedures/practical/walks/weighted_walk.hpp"

#include <array>
#include <numeric>

#include "procedures/narrow_box.hpp"
#include "procedures/paper/classify.hpp"
#include "procedures/paper/grid_chain.hpp"
#include "procedures/paper/terminal_box.hpp"
#include "procedures/practical/walks/constants.hpp"

namespace sublis::detail {
namespace {

/// Makes a walk's choices from one number, as an arithmetic decoder would.
class Chooser {
 public:
  Chooser(double position, Random random) : position_(position), random_(random) {}

  /// One over the probability of all choices so far.
  [[nodiscard]] double odds() const { return odds_; }

  Index choose(std::span<const double> weights) {
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    double rest = position_ * total;
    Index choice = 0;
    while (choice + 1 < std::ssize(weights) && rest >= weights[choice]) rest -= weights[choice++];
    odds_ *= total / weights[choice];
    position_ = rest / weights[choice];
    // Each choice uses up digits of the position. Draw a new one long before they run out.
    if (odds_ > odds_at_draw_ * 0x1p30) {
      position_ = random_.unit(draws_++);
      odds_at_draw_ = odds_;
    }
    return choice;
  }

 private:
  double position_;
  Random random_;
  std::uint64_t draws_ = 0;
  double odds_ = 1;
  double odds_at_draw_ = 1;
};

}  // namespace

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
