#pragma once

#include <functional>
#include <vector>

#include "search/explore.hpp"

namespace sublis::experiments {

inline constexpr int confirming_seeds = 20;

/// An instance that a search reports.
struct Find {
  Sketch sketch;
  std::string kind;
  int size_before = 0;           ///< Its generators before it was shrunk.
  std::vector<Evaluation> runs;  ///< On seeds that had no part in choosing or shrinking it.

  [[nodiscard]] double score() const { return mean_score(runs); }
};

/// The name of find number `k`, counted from 0, in the output and in every file.
inline std::string find_label(std::size_t k) { return "find_" + std::to_string(k + 1); }

/// Runs the exploration's leaders on new seeds, shrinks the best, and confirms those on newer ones.
/// The best start is confirmed as it is, so that no search ends below it. Returns at most one find
/// of each kind, the worst case first. `starting` is told the number of each leader, from 1, and
/// how many there are, before it is shrunk.
std::vector<Find> confirmed_finds(Evaluator& evaluator, const Exploration& exploration,
                                  const std::function<void(int, int)>& starting);

}  // namespace sublis::experiments
