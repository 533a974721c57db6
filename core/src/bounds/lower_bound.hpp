#pragma once

#include <memory>
#include <optional>

#include "bounds/bets.hpp"
#include "procedures/classifier.hpp"

namespace sublis::detail {

/// A bound on LIS / n from below, from the walks of classifiers: first those that made an estimate,
/// then fresh ones. Except with probability `risk` it holds at all times, on every array and for
/// all parameters. See docs/interval.md, step 2.
class LowerBound {
 public:
  /// The array is not empty.
  LowerBound(const CountingOracle& array, double risk);

  [[nodiscard]] double share() const { return std::max(earlier_, bets_->bound()); }
  /// The mean score of this round's walks, as a share of n.
  [[nodiscard]] double mean() const { return bets_->mean(); }
  /// Whether this round has walks, and the bound is within `margin` of their mean.
  [[nodiscard]] bool is_within(double margin) const {
    return bets_->size() > 0 && mean() - share() <= margin;
  }
  /// Whether this round's walks alone, without the earlier bounds, fix their mean to `margin`.
  [[nodiscard]] bool is_settled(double margin) const { return bets_->is_settled(margin); }
  [[nodiscard]] int round() const { return round_; }
  [[nodiscard]] bool has_classifier() const { return classifier_ != nullptr; }

  /// `classifier->estimate()`, which also bets on its walks. Later walks take the same classifier.
  double estimate_with(std::shared_ptr<Classifier> classifier);

  /// What a walk of that classifier is taken to cost.
  [[nodiscard]] double reads_a_walk() const;
  /// What a whole batch of them would cost next.
  [[nodiscard]] double next_reads() const {
    return static_cast<double>(bets_->next_batch(Limits::none)) * reads_a_walk();
  }
  /// Bets on one batch of its fresh walks, and returns their cost, which is about `reads` or less.
  /// Takes none if those would pay for too few.
  double add_walks(double reads);

  /// Frees the classifier and starts the bets afresh, so that its scores do not dilute those of a
  /// better one. The bound so far stays.
  void start_over();
  /// Starts over with the classifier of `other`, but with none of its bets.
  void take_classifier_of(LowerBound& other);

 private:
  void start_round();
  void bet_on(std::span<const double> scores);

  CountingOracle array_;
  double risk_;
  int round_ = 0;
  double earlier_ = 0;  ///< The best bound of earlier rounds.
  std::optional<Bets> bets_;
  bool round_is_over_ = false;
  std::shared_ptr<Classifier> classifier_;
};

}  // namespace sublis::detail
