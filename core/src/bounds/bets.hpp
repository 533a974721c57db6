#pragma once

#include <span>
#include <vector>

#include "runtime/budget.hpp"

namespace sublis::detail {

/// A lower bound on a mean, from terms that are not negative and need have no upper limit.
///
/// Terms come in batches. Given all earlier batches, those of one batch must be independent, with
/// an expected average of at most m. Then `bound()` never passes m, however many batches follow
/// and whatever rule ends them, except with probability `risk`. See docs/interval.md, step 1.
class Bets {
 public:
  Bets(double risk, Budget& budget) : risk_(risk), memory_(budget) {}

  void add(std::span<const double> batch);

  /// The greatest mean that has been ruled out so far, or 0.
  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] double mean() const;
  [[nodiscard]] double margin() const { return mean() - bound_; }
  [[nodiscard]] std::int64_t size() const { return std::ssize(terms_); }
  /// Whether the bound is within `wanted` of the mean, after enough terms to trust that mean. Terms
  /// that are all 0 have no margin, but a rare large one may still turn up.
  [[nodiscard]] bool is_settled(double wanted) const {
    return margin() <= wanted && static_cast<double>(size()) * wanted >= 1;
  }

  /// A good size for the next batch, if `affordable` terms can be paid for; 0 if only a sliver can.
  [[nodiscard]] std::int64_t next_batch(double affordable) const;

 private:
  /// Whether betting against a mean of `mean` has multiplied the stake by 1 / risk.
  [[nodiscard]] bool rules_out(double mean) const;

  double risk_;
  MemoryCharge memory_;
  std::vector<double> terms_;
  double sum_ = 0;
  double bound_ = 0;
};

/// Roughly how far below their mean `Bets` puts its bound after `count` terms. For planning only.
double expected_margin(double mean, double variance, double count, double risk);

/// The part of a risk that goes to round 1, 2, 3, ...: 3/4, 1/8, 1/24, ... They add up to 1.
double risk_share(int round);

}  // namespace sublis::detail
