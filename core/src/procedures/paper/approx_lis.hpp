#pragma once

#include "procedures/node.hpp"
#include "procedures/worker.hpp"

namespace sublis::detail {

/// The sample that one call of ApproxLIS takes of a box.
class LisSample {
 public:
  LisSample(const Tuning& tuning, Node& root, Index wanted, Random random);

  /// At most the width of the box.
  [[nodiscard]] Index size() const { return size_; }

  /// Member k's estimate of the number of good indices. The mean of all members is unbiased.
  double score(Worker& worker, Index k) const;

 private:
  Node& root_;
  Scoring scoring_;
  Index size_;
  Random random_;
};

/// ApproxLIS: an unbiased estimate of the number of indices that Classify calls good in `box`.
double approx_lis(Worker& worker, const Box& box, int level);

/// The length that GridChain at `level` gives to a grid box: ApproxLIS one level down.
double evaluate_grid_box(Worker& worker, const Box& box, int level);

}  // namespace sublis::detail
