#include "analysis/tail.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace sublis::experiments {
namespace {

/// How far each run of a cell is off. Without a truth, the old runs' median stands in for one.
class Misses {
 public:
  explicit Misses(std::span<const RunPair> runs) {
    std::vector<double> shares;
    for (const auto& [before, after] : runs) {
      if (before->share) shares.push_back(*before->share);
      has_truth_ &= (!before->share || before->error) && (!after->share || after->error);
    }
    if (const std::optional<Spread> spread = spread_of(shares)) median_ = spread->median;
  }

  std::optional<double> operator()(const Outcome* run) const {
    if (has_truth_) return run->abs_error;
    if (!run->share || !median_) return std::nullopt;
    return std::fabs(*run->share - *median_);
  }

 private:
  bool has_truth_ = true;
  std::optional<double> median_;
};

double tolerance_of(CellPair cells, std::span<const RunPair> runs) {
  const Method& method = cells.before->cell->method;
  const bool is_checked = std::ranges::all_of(runs, &Outcome::exact_truth, &RunPair::after);
  return method.plan->algorithm->name == "exact" && is_checked ? 0 : method.tolerance();
}

}  // namespace

std::vector<const Outcome*> newly_far_off(CellPair cells, std::span<const RunPair> runs) {
  const Misses miss(runs);
  std::vector<double> old_misses;
  double largest_gain = 0;
  for (const auto& [before, after] : runs) {
    const std::optional<double> then = miss(before);
    if (!then) continue;
    old_misses.push_back(*then);
    largest_gain = std::max(largest_gain, *then - miss(after).value_or(*then));
  }
  const Spread old = spread_of(old_misses).value_or(Spread{});
  const double tolerance = tolerance_of(cells, runs);
  const double step = std::min(tolerance, usual_tolerance);
  const double beyond_all = old.max + std::max(step, old.max - old.min);

  std::vector<const Outcome*> far;
  for (const auto& [before, after] : runs) {
    // Chance moves runs both ways, so the gains show how far it can go.
    const double beyond_its_own = miss(before).value_or(old.max) + step + 2 * largest_gain;
    if (miss(after) > std::max(tolerance, std::min(beyond_all, beyond_its_own)))
      far.push_back(after);
  }
  std::ranges::stable_sort(far, std::greater(), miss);
  return far;
}

bool has_spread(const Measure& mishap, CellPair cells, std::size_t gained, std::size_t spared) {
  if (cells.before->first_seed == cells.after->first_seed) return gained > spared;
  return gained > 0 && spared == 0 && !mishap.by_chance;
}

}  // namespace sublis::experiments
