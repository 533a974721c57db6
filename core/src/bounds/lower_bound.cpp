#include "bounds/lower_bound.hpp"

#include <vector>

namespace sublis::detail {

LowerBound::LowerBound(const CountingOracle& array, double risk) : array_(array), risk_(risk) {
  start_round();
}

double LowerBound::estimate_with(std::shared_ptr<Classifier> classifier) {
  if (round_is_over_) start_round();
  classifier_ = std::move(classifier);
  try {
    return classifier_->estimate([this](std::span<const double> scores, bool whole) {
      // Whether a batch is cut short depends on its own walks. To skip it and bet on later ones
      // would be to choose among batches after seeing them.
      round_is_over_ = round_is_over_ || !whole;
      if (!round_is_over_) bet_on(scores);
    });
  } catch (const LimitExceeded&) {
    round_is_over_ = true;  // The same holds for a batch that a limit breaks off.
    throw;
  }
}

double LowerBound::reads_a_walk() const {
  // A walk through boxes that are all known makes no read, but it still takes time and memory.
  constexpr double least = 64;
  return std::max(least, classifier_->reads_a_walk());
}

double LowerBound::add_walks(double reads) {
  if (round_is_over_) start_round();
  const Index count = bets_->next_batch(reads / reads_a_walk());
  if (count > 0) bet_on(classifier_->fresh_walks(count));
  return static_cast<double>(count) * reads_a_walk();
}

void LowerBound::start_over() {
  classifier_.reset();
  start_round();
}

void LowerBound::take_classifier_of(LowerBound& other) {
  start_over();
  classifier_ = std::move(other.classifier_);
}

void LowerBound::start_round() {
  if (bets_) earlier_ = share();
  bets_.emplace(risk_ * risk_share(++round_), array_.budget());
  round_is_over_ = false;
}

void LowerBound::bet_on(std::span<const double> scores) {
  std::vector<double> shares(scores.begin(), scores.end());
  for (double& share : shares) share /= static_cast<double>(array_.size());
  bets_->add(shares);
}

}  // namespace sublis::detail
