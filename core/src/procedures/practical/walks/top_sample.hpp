#pragma once

#include <cstdint>
#include <span>

#include "procedures/tuning.hpp"

namespace sublis::detail {

/// The scores of ApproxLIS on the whole array so far, and the rule by which their number grows.
class TopSample {
 public:
  TopSample(const Tuning& tuning, double n) : tuning_(tuning), n_(n) {}

  /// Adds the scores of one stratified sample, from left to right.
  void add(std::span<const double> scores);

  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] double mean() const { return sum_ / static_cast<double>(size_); }

  /// Whether the next sample ends after `taken` scores, as the run has made `queries` reads. It may
  /// use a part of `top_queries`, or all of it while the mean is far less precise than
  /// `standard_error`.
  [[nodiscard]] bool is_cut_short(Index taken, std::int64_t queries) const;

  /// How many more to take, once the run has made `queries` reads. None if the mean is precise
  /// enough, or if `max_samples` or that budget is reached.
  [[nodiscard]] Index wanted(std::int64_t queries) const;

 private:
  /// Whether the mean's standard error is at most this share of n.
  [[nodiscard]] bool within(double error) const;

  const Tuning& tuning_;
  double n_;
  Index size_ = 0;
  double sum_ = 0;
  double variance_ = 0;  ///< Of the sum.
};

}  // namespace sublis::detail
