#pragma once

#include <deque>
#include <functional>
#include <span>
#include <vector>

#include "procedures/node.hpp"
#include "procedures/paper/hooks.hpp"
#include "procedures/worker.hpp"

namespace sublis::detail {

class TopSample;

/// The mean score of some walks, as a length of at most `n`. The odds of a walk are rounded, which
/// must not keep a sorted array short of n.
inline double as_length(double mean, double n) { return mean >= n * (1 - 0x1p-40) ? n : mean; }

/// The good set that one seed fixes for a whole array, and the threads that explore it.
/// The array is not empty.
class Classifier {
 public:
  Classifier(const CountingOracle& array, const Tuning& tuning, Random random, int threads = 1);
  Classifier(const Classifier&) = delete;
  Classifier& operator=(const Classifier&) = delete;

  /// Hears of each batch of the top sample: its scores, and whether none is missing.
  using Listener = std::function<void(std::span<const double> scores, bool whole)>;

  /// The last step of BasicMain and ImprovedMain: ApproxLIS on the universe. The sample grows by
  /// the rule of TopSample. Given the earlier batches, the scores of a whole one are independent,
  /// or cover every index once, and their expected average is the number of good indices.
  double estimate(const Listener& listener = {});

  /// The scores of one more such batch, of `count` weighted walks.
  std::vector<double> fresh_walks(Index count);
  /// The same, scored as the parameters ask. It has at most n scores.
  std::vector<double> fresh_scores(Index count);
  /// The mean cost of the walks so far.
  [[nodiscard]] double reads_a_walk() const;

  Node& root() { return root_; }
  Worker& worker() { return workers_.front(); }
  [[nodiscard]] Tally tally() const;

 private:
  /// What one thread works in.
  struct Desk {
    Desk(int levels, Budget& budget) : tally(levels), tree(budget), scratch(budget) {}

    Tally tally;
    Arena tree;
    Arena scratch;
  };

  /// The scores of a sample of `size`; or of an even part of it, if `top` cuts it short.
  std::span<const double> affordable_scores(Index size, const TopSample& top, Random random);

  std::vector<double> fresh_batch(Index count, decltype(Hooks::score) score);

  /// score(worker, k) for each k in [0, count), on all threads.
  std::span<const double> scores(Index count, const std::function<double(Worker&, Index)>& score);

  Tuning tuning_;
  Hooks hooks_;
  Memo<std::uint64_t> calm_scales_;
  std::deque<Desk> desks_;
  std::vector<Worker> workers_;
  Node root_;
  Index walks_ = 0;
};

}  // namespace sublis::detail
