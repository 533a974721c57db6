#pragma once

#include <deque>
#include <functional>
#include <span>

#include "procedures/node.hpp"
#include "procedures/paper/approx_lis.hpp"
#include "procedures/worker.hpp"

namespace sublis::detail {

/// The good set that one seed fixes for a whole array, and the threads that explore it.
/// The array is not empty.
class Classifier {
 public:
  Classifier(const CountingOracle& array, const Tuning& tuning, Random random, int threads = 1);

  /// The last step of BasicMain and ImprovedMain: ApproxLIS on the universe. The sample grows by
  /// the rule of TopSample.
  double estimate();

  /// The mean of `good_share` over `count` spread indices, drawn apart from all else. Its terms are
  /// independent and lie in [0, 1], and its expectation is the good indices' share of the array.
  double mean_good_share(Index count);

  Node& root() { return root_; }
  Worker& worker() { return workers_.front(); }
  [[nodiscard]] Tally tally() const;

 private:
  /// The scores of `sample`; or of an even part of it, if the run passes `allowance` reads on the
  /// way.
  std::span<const double> affordable_scores(const LisSample& sample, double allowance,
                                            Random random);

  /// score(worker, k) for each k in [0, count), on all threads.
  std::span<const double> scores(Index count, const std::function<double(Worker&, Index)>& score);

  std::deque<Worker> workers_;
  Node root_;
};

}  // namespace sublis::detail
