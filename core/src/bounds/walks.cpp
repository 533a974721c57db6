#include "bounds/walks.hpp"

#include <vector>

namespace sublis::detail {

double estimate_and_bet(const std::shared_ptr<Classifier>& classifier, Bound& lower) {
  const auto as_shares =
      [n = static_cast<double>(classifier->root().box.width())](std::span<const double> scores) {
        std::vector<double> shares(scores.begin(), scores.end());
        for (double& share : shares) share /= n;
        return shares;
      };
  double estimate = 0;
  lower.bet_during(
      [&](const Bound::Listener& bet) {
        estimate = classifier->estimate(
            [&](std::span<const double> scores, bool whole) { bet(as_shares(scores), whole); });
      },
      [=](Index count) { return as_shares(classifier->fresh_walks(count)); });
  return estimate;
}

}  // namespace sublis::detail
