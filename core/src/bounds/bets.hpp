#pragma once

#include <span>
#include <vector>

#include "runtime/budget.hpp"

namespace sublis::detail {

/// A lower bound on a mean, from terms that are not negative and need have no upper limit.
///
/// Terms come in batches. Given all earlier batches, those of one batch must be independent, with
/// an expected average of at most m. Then `bound()` never passes m, however many batches follow
/// and whatever rule ends them, except with probability `risk`. See docs/proofs.md, step 1.
class Bets {
 public:
  Bets(double risk, Budget& budget) : risk_(risk), memory_(budget) {}

  /// `guesses` is empty, or has a number for each term that was fixed before the batch was drawn.
  /// Any numbers are valid. Good ones leave only the terms' deviations from them to be paid for.
  void add(std::span<const double> batch, std::span<const double> guesses = {});

  /// The greatest mean that has been ruled out so far, or 0.
  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] double risk() const { return risk_; }
  [[nodiscard]] std::int64_t size() const { return size_; }

 private:
  /// Each term is raised by as much as its guess lies below the highest. `lift` is the mean of
  /// that.
  struct Batch {
    std::vector<double> terms;
    double lift = 0;
  };

  /// Whether betting against a mean of `mean` has multiplied the stake by 1 / risk.
  [[nodiscard]] bool rules_out(double mean) const;

  double risk_;
  MemoryCharge memory_;
  std::vector<Batch> batches_;
  std::int64_t size_ = 0;
  double sum_ = 0;
  double bound_ = 0;
};

/// Roughly how far below their mean `Bets` puts its bound after `count` terms. For planning only.
double expected_margin(double mean, double variance, double count, double risk);

}  // namespace sublis::detail
