#pragma once

#include <functional>
#include <optional>

#include "runtime/counting_oracle.hpp"
#include "sublis/detail/random.hpp"

namespace sublis::detail {

/// A bound on LIS / n from above, which falls round by round. Except with probability `risk` it
/// holds at all times, on every array. See docs/interval.md, step 3.
class UpperBound {
 public:
  /// The array is not empty.
  UpperBound(const CountingOracle& array, double risk, Random random, int threads)
      : array_(array), risk_(risk), random_(random), threads_(threads) {}

  [[nodiscard]] double share() const { return share_; }
  [[nodiscard]] int rounds() const { return rounds_; }
  /// The mean term of the latest round that has finished a batch, if one has.
  [[nodiscard]] std::optional<double> mean() const { return mean_; }
  /// About the most that the next round will read. Each may read four times as much as the last.
  [[nodiscard]] double next_reads() const;

  /// Chooses a design, and draws batches of its terms until the bound is within `margin` of their
  /// mean, or the round's reads are spent, or `go_on`, which is asked after each, says no.
  /// Returns whether it came within the margin, so that only a better design could lower it.
  bool run_round(double margin, const std::function<bool()>& go_on);

 private:
  CountingOracle array_;
  double risk_;
  Random random_;
  int threads_;
  int rounds_ = 0;
  std::optional<double> mean_;
  double share_ = 1;
};

}  // namespace sublis::detail
