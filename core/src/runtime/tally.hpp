#pragma once

#include <vector>

#include "sublis/statistics.hpp"

namespace sublis::detail {

/// Recursion statistics while they are gathered, by one thread or over several runs.
class Tally {
 public:
  /// Makes room for the levels 0 to `top_level`.
  explicit Tally(int top_level = 0) : levels_(top_level + 1) {}

  LevelStatistics& operator[](int level) { return levels_[level]; }

  void count_terminal_box(int level, int depth, bool narrow);
  void count_phase(int level, int phase);
  void add(const Tally& other);

  /// The reads of all procedures on all levels.
  [[nodiscard]] std::int64_t queries() const;

  /// The levels at which anything happened, the highest first.
  [[nodiscard]] std::vector<LevelStatistics> report() const;

 private:
  std::vector<LevelStatistics> levels_;  ///< `depth_mean` holds the sum of the depths.
};

}  // namespace sublis::detail
