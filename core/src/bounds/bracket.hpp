#pragma once

#include <optional>

#include "bounds/lower_bound.hpp"
#include "bounds/upper_bound.hpp"
#include "sublis/estimate.hpp"

namespace sublis::detail {

/// The streams of a run's seed that are not those of its repeats, which count from 0.
enum class RunStream : std::int64_t { upper_bound = -1, further_estimates = -2 };

/// Where walks are too costly to be many, a classifier with this delta often finds nearly as much.
inline constexpr double rough_delta = 0.2;

/// Both bounds of one run, each with half of its risk, on an array that is not empty.
class Bracket {
 public:
  Bracket(const CountingOracle& array, const Options& options);

  LowerBound& lower() { return lower_; }
  UpperBound& upper() { return upper_; }

  /// The interval so far. Its `queries` are left at 0.
  [[nodiscard]] Interval interval() const;
  /// Tells `Options::progress` of it, with all reads of the run so far.
  void show_progress() const;

  /// Whether the run's limits on reads and memory leave room to solve the array exactly.
  [[nodiscard]] bool can_solve() const;
  /// Does so, which closes the interval.
  void solve();

 private:
  CountingOracle array_;
  const Options& options_;
  LowerBound lower_;
  UpperBound upper_;
  std::optional<double> solved_;
};

}  // namespace sublis::detail
