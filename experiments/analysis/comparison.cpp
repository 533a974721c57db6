#include "analysis/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

#include "analysis/significance.hpp"
#include "sweep/identity.hpp"

namespace sublis::experiments {
namespace {

using RunPairs = std::vector<std::pair<const Outcome*, const Outcome*>>;

/// With `certify`, a run that meets a limit keeps the status `ok`.
bool was_stopped(const Outcome& run) { return run.status != Status::ok || run.certified == 0; }

std::optional<double> measure_of(const Outcome& run, Measure measure) {
  if (measure == Measure::stopped) return was_stopped(run) ? 1 : 0;
  if (measure == Measure::abs_error) return run.abs_error;
  if (!run.queries) return std::nullopt;
  return std::log(std::max(*run.queries, 1.0));
}

RunPairs pair_runs(CellPair cells, Comparison& tally) {
  RunPairs runs;
  for (const auto& [trial, before] : cells.before->trials) {
    const auto found = cells.after->trials.find(trial);
    if (found == cells.after->trials.end()) continue;
    const Outcome& after = found->second;
    runs.emplace_back(&before, &after);
    if (was_stopped(before)) ++tally.stopped_before;
    if (was_stopped(after)) ++tally.stopped_after;
    if (before.queries && after.queries && !(before.error && after.error)) ++tally.without_truth;
    if (before.error && after.queries && !after.error) ++tally.lost_truths;
    if (after.queries && ((before.interval_width && !after.interval_width) ||
                          (before.certified && !after.certified))) {
      ++tally.lost_bounds;
    }
  }
  tally.paired_runs += std::ssize(runs);
  tally.only_before += std::ssize(cells.before->trials) - std::ssize(runs);
  tally.only_after += std::ssize(cells.after->trials) - std::ssize(runs);
  if (runs.size() < least_pairs) tally.thin_cells.push_back(cells.after);
  return runs;
}

/// Adds a change, with its raw p-value, for each measure in which any run differs. The others could
/// never be significant, so they need not weigh on the correction.
void add_tests(Change change, const RunPairs& runs, Comparison& comparison) {
  for (const Measure measure : {Measure::abs_error, Measure::log_queries, Measure::stopped}) {
    std::vector<double> differences;
    double sum_before = 0;
    for (const auto& [old_run, new_run] : runs) {
      const std::optional<double> before = measure_of(*old_run, measure);
      const std::optional<double> after = measure_of(*new_run, measure);
      if (!before || !after) continue;
      differences.push_back(*after - *before);
      sum_before += *before;
    }
    if (differences.size() < least_pairs) continue;
    comparison.tested |= measure != Measure::stopped;
    if (std::ranges::count(differences, 0.0) == std::ssize(differences)) continue;
    change.measure = measure;
    change.pairs = differences.size();
    const PairedTest test = paired_test(std::move(differences));
    change.before = sum_before / static_cast<double>(change.pairs);
    change.after = change.before + test.mean;
    change.p_value = test.p_value;
    comparison.changes.push_back(change);
  }
}

double margin_of(Measure measure, const Thresholds& thresholds) {
  if (measure == Measure::stopped) return 0;
  return measure == Measure::abs_error ? thresholds.error_margin
                                       : std::log1p(thresholds.query_margin);
}

void keep_significant(std::vector<Change>& changes, const Thresholds& thresholds) {
  std::vector<double> p_values(changes.size());
  std::ranges::transform(changes, p_values.begin(), &Change::p_value);
  p_values = holm_adjusted(p_values);
  for (std::size_t k = 0; k < changes.size(); ++k) changes[k].p_value = p_values[k];
  std::erase_if(changes, [&](const Change& change) {
    return change.p_value > thresholds.alpha ||
           std::fabs(change.after - change.before) <= margin_of(change.measure, thresholds);
  });
  std::ranges::stable_sort(changes, std::greater(), &Change::worse);
}

}  // namespace

Comparison compare_cells(std::span<const CellPair> pairs, const Thresholds& thresholds) {
  struct Pool {
    CellPair first;
    std::size_t cells = 0;
    RunPairs runs;
  };
  Comparison comparison;
  std::map<std::pair<std::uint64_t, std::uint64_t>, Pool> pools;
  for (const CellPair cells : pairs) {
    const RunPairs runs = pair_runs(cells, comparison);
    add_tests({.cells = cells}, runs, comparison);
    Pool& pool =
        pools[{settings_hash(cells.before->algorithm), settings_hash(cells.after->algorithm)}];
    if (pool.cells++ == 0) pool.first = cells;
    pool.runs.insert(pool.runs.end(), runs.begin(), runs.end());
  }
  for (const auto& [key, pool] : pools) {
    if (pool.cells > 1) add_tests({.cells = pool.first, .pooled = true}, pool.runs, comparison);
  }
  keep_significant(comparison.changes, thresholds);
  return comparison;
}

}  // namespace sublis::experiments
