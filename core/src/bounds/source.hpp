#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>
#include <vector>

#include "sublis/oracle.hpp"

namespace sublis::detail {

/// A supply of terms for `Bets`, and what its terms so far suggest of the next ones. Only `draw`
/// matters to the proof. All else guides the spending of reads.
class Source {
 public:
  /// A fresh batch of so many terms, whose strata lie from left to right in the array.
  using Draw = std::function<std::vector<double>(Index count)>;
  Draw draw;

  static constexpr Index bytes_a_term = 2 * sizeof(double);
  /// A term whose reads are all remembered still takes time and memory, so it counts as this many.
  static constexpr double least_reads_a_term = 32;

  /// Takes note of a batch, and of the reads that it took.
  void note(std::span<const double> batch, double reads);

  [[nodiscard]] double size() const { return static_cast<double>(seen_.size()); }
  [[nodiscard]] double mean() const { return mean_; }
  [[nodiscard]] double local_variance() const { return local_variance_; }
  /// The standard error of the mean.
  [[nodiscard]] double doubt() const { return std::sqrt(local_variance_ / std::max(1.0, size())); }
  [[nodiscard]] double reads() const { return reads_; }
  [[nodiscard]] double reads_a_term() const;

  /// For a batch of `count` terms: see `Bets::add`. Empty unless terms depend much on their place.
  [[nodiscard]] std::vector<double> guesses(Index count) const;

  /// The bound to be expected at this `risk` from `drawn` terms, and as many more as `reads` buy.
  [[nodiscard]] double promise(double reads, double risk, double drawn = 0) const;

 private:
  struct Placed {
    double place;  ///< From 0 to 1.
    double term;
  };

  [[nodiscard]] bool follows_place() const;

  std::vector<Placed> seen_;  ///< By place.
  double reads_ = 0;
  double mean_ = 0;
  double variance_ = 0;
  double local_variance_ = 0;  ///< As judged by the differences between neighbours.
};

}  // namespace sublis::detail
