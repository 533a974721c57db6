#pragma once

#include <functional>
#include <optional>

#include "bounds/bound.hpp"
#include "runtime/counting_oracle.hpp"
#include "sublis/estimate.hpp"

namespace sublis::detail {

/// Both bounds of one run, each with half of its risk, on an array that is not empty.
class Bracket {
 public:
  Bracket(const CountingOracle& array, const Options& options);

  /// Each is a bound from below: on LIS / n, and on the loss 1 - LIS / n.
  Bound& kept() { return kept_; }
  Bound& lost() { return lost_; }

  /// The interval so far. Its `queries` are left at 0. Bounds that cross give [1, n].
  [[nodiscard]] Interval interval() const;
  /// After new bets. If the bounds have crossed, one of them is wrong, so both are given up. Then
  /// tells `Options::progress` of the interval, with all reads of the run so far.
  void review();

  /// Whether the run's limits on reads and memory leave room to solve the array exactly.
  [[nodiscard]] bool can_solve() const;
  /// Does so with `exact_lis`, which closes the interval.
  void solve(const std::function<Index()>& exact_lis);

 private:
  [[nodiscard]] bool has_crossed() const { return kept_.value() + lost_.value() > 1; }

  CountingOracle array_;
  const Options& options_;
  Bound kept_;
  Bound lost_;
  std::optional<double> solved_;
};

}  // namespace sublis::detail
