#include "bounds/walks.hpp"

namespace sublis::detail {

std::vector<double> as_shares(Classifier& classifier, std::span<const double> scores) {
  std::vector<double> shares(scores.begin(), scores.end());
  for (double& share : shares) share /= static_cast<double>(classifier.root().box.width());
  return shares;
}

Source::Draw walks_of(const std::shared_ptr<Classifier>& classifier) {
  return [=](Index count) { return as_shares(*classifier, classifier->fresh_walks(count)); };
}

double estimate_and_bet(const std::shared_ptr<Classifier>& classifier, Bound& lower) {
  double estimate = 0;
  lower.bet_during(
      [&](const Bound::Listener& bet) {
        estimate = classifier->estimate([&](std::span<const double> scores, bool whole) {
          bet(as_shares(*classifier, scores), whole);
        });
      },
      walks_of(classifier));
  return estimate;
}

}  // namespace sublis::detail
