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
      if (before->estimate_share) shares.push_back(*before->estimate_share);
      has_truth_ &=
          (!before->estimate_share || before->error) && (!after->estimate_share || after->error);
    }
    if (const std::optional<Spread> spread = spread_of(shares)) median_ = spread->median;
  }

  std::optional<double> operator()(const Outcome* run) const {
    if (has_truth_) return run->abs_error;
    if (!run->estimate_share || !median_) return std::nullopt;
    return std::fabs(*run->estimate_share - *median_);
  }

 private:
  bool has_truth_ = true;
  std::optional<double> median_;
};

double tolerance_of(CellPair cells, std::span<const RunPair> runs) {
  const Method& method = cells.before->cell->method;
  const bool is_checked = std::ranges::all_of(runs, [](RunPair pair) {
    return pair.after->status != Status::ok || pair.after->exact_truth;
  });
  return method.plan->algorithm->name == "exact" && is_checked ? 0 : method.tolerance();
}

/// An error above this is an outlier among the runs of both sides.
double fence_of(std::span<const RunPair> runs, const Misses& miss, double tolerance, double step) {
  constexpr double quartile_ranges = 4;  // So that a noisy algorithm has no outliers by chance.
  std::vector<double> misses;
  for (const auto& [before, after] : runs) {
    for (const std::optional<double> one : {miss(before), miss(after)}) {
      if (one) misses.push_back(*one);
    }
  }
  const Spread all = spread_of(misses).value_or(Spread{});
  return std::max(std::max(tolerance, all.q75) + step,
                  all.q75 + quartile_ranges * (all.q75 - all.q25));
}

}  // namespace

std::vector<const Outcome*> newly_far_off(CellPair cells, std::span<const RunPair> runs) {
  const Misses miss(runs);
  const double tolerance = tolerance_of(cells, runs);
  const double step = std::min(tolerance, usual_tolerance);
  const double fence = fence_of(runs, miss, tolerance, step);
  const auto crosses = [&](const Outcome* from, const Outcome* to) {
    return miss(to) > fence && miss(from) <= fence;
  };
  std::size_t gained = 0;
  std::size_t spared = 0;
  double largest_fall = 0;  // Chance moves runs both ways, so this shows how far it can go.
  for (const auto& [before, after] : runs) {
    if (crosses(before, after)) ++gained;
    if (crosses(after, before)) ++spared;
    const double then = miss(before).value_or(0);
    largest_fall = std::max(largest_fall, then - miss(after).value_or(then));
  }
  std::vector<const Outcome*> far;
  for (const auto& [before, after] : runs) {
    const std::optional<double> then = miss(before);
    const bool jumped = then && miss(after) > std::max(tolerance, *then + step + 2 * largest_fall);
    if (jumped || (crosses(before, after) && has_spread(cells, gained, spared)))
      far.push_back(after);
  }
  std::ranges::stable_sort(far, std::greater(), miss);
  return far;
}

}  // namespace sublis::experiments
