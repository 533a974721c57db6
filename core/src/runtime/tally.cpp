#include "runtime/tally.hpp"

#include <algorithm>

namespace sublis::detail {
namespace {

void add_level(LevelStatistics& sum, const LevelStatistics& part) {
  using S = LevelStatistics;
  for (const auto count :
       {&S::approx_lis_calls, &S::classify_calls, &S::find_splitter_calls, &S::splitters_found,
        &S::splitters_failed, &S::candidates_tested, &S::narrow_boxes, &S::wide_boxes,
        &S::grids_built, &S::grid_boxes_evaluated, &S::cache_hits}) {
    sum.*count += part.*count;
  }
  using Q = QueryCounts;
  for (const auto count : {&Q::classify, &Q::find_splitter, &Q::build_grid, &Q::narrow_box}) {
    sum.queries.*count += part.queries.*count;
  }
  sum.depth_mean += part.depth_mean;
  sum.depth_max = std::max(sum.depth_max, part.depth_max);
  sum.phases.resize(std::max(sum.phases.size(), part.phases.size()));
  for (std::size_t j = 0; j < part.phases.size(); ++j) sum.phases[j] += part.phases[j];
}

}  // namespace

void Tally::count_terminal_box(int level, int depth, bool narrow) {
  LevelStatistics& counts = levels_[level];
  ++(narrow ? counts.narrow_boxes : counts.wide_boxes);
  counts.depth_mean += depth;
  counts.depth_max = std::max<std::int64_t>(counts.depth_max, depth);
}

void Tally::count_phase(int level, int phase) {
  std::vector<std::int64_t>& phases = levels_[level].phases;
  if (std::ssize(phases) <= phase) phases.resize(phase + 1);
  ++phases[phase];
}

void Tally::add(const Tally& other) {
  levels_.resize(std::max(levels_.size(), other.levels_.size()));
  for (std::size_t t = 0; t < other.levels_.size(); ++t) add_level(levels_[t], other.levels_[t]);
}

std::int64_t Tally::queries() const {
  std::int64_t sum = 0;
  for (const LevelStatistics& counts : levels_) {
    const QueryCounts& by = counts.queries;
    sum += by.classify + by.find_splitter + by.build_grid + by.narrow_box;
  }
  return sum;
}

std::vector<LevelStatistics> Tally::report() const {
  std::vector<LevelStatistics> reached;
  for (int level = static_cast<int>(levels_.size()) - 1; level >= 0; --level) {
    LevelStatistics counts = levels_[level];
    if (counts.approx_lis_calls + counts.classify_calls == 0) continue;
    counts.level = level;
    const std::int64_t boxes = counts.narrow_boxes + counts.wide_boxes;
    if (boxes > 0) counts.depth_mean /= static_cast<double>(boxes);
    reached.push_back(std::move(counts));
  }
  return reached;
}

}  // namespace sublis::detail
