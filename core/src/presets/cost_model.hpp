#pragma once

#include "procedures/tuning.hpp"

namespace sublis::detail {

/// Predicts the reads of ApproxLIS on an array of length n, from the parameters alone.
class CostModel {
 public:
  explicit CostModel(const Tuning& tuning) : tuning_(tuning) {}

  /// A bound for the paper's searches, on any array. A grid box counts as one read at least.
  [[nodiscard]] double worst_case(double n) const;
  /// On a sorted array, where the first candidate of each search is taken.
  [[nodiscard]] double sorted(double n) const;
  /// Where the search fails once, on the whole array, and the lines in its grid are sorted.
  [[nodiscard]] double one_obstacle(double n) const;

  /// The entries of the largest table: of a longest path, or of the top scores.
  [[nodiscard]] double table_entries(double n) const;

 private:
  [[nodiscard]] double worst_approx_lis(double width, int level, Index wanted) const;
  [[nodiscard]] double worst_search(double width) const;
  [[nodiscard]] double worst_tree(double width, double samples) const;
  [[nodiscard]] double sorted_walks(double width, Index samples) const;
  [[nodiscard]] double one_candidate(double width) const;

  [[nodiscard]] double top_samples(double n) const;
  [[nodiscard]] double phase_count() const;
  [[nodiscard]] double columns(double width) const;
  [[nodiscard]] double rows(double width) const;
  [[nodiscard]] double grid_boxes(double width) const;

  const Tuning& tuning_;
};

}  // namespace sublis::detail
