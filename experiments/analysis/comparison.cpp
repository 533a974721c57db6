#include "analysis/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "analysis/significance.hpp"
#include "analysis/tail.hpp"
#include "sweep/identity.hpp"

namespace sublis::experiments {
namespace {

/// A cell must rule out that its reads rose by this factor. Those of an interval vary so much from
/// seed to seed that 30 trials could not rule out less.
constexpr double far_worse_ratio = 4;

struct PairedCell {
  CellPair cells;
  std::vector<RunPair> runs;
};

/// One measure in one cell, or in all the cells of an algorithm.
struct Test {
  Change change;
  std::size_t risen = 0;  ///< The pairs in which the new run has more.
  std::size_t fallen = 0;
  std::optional<PairedTest> result;  ///< Null with too few pairs.
};

void count_losses(CellPair cells, const Outcome& before, const Outcome& after, Comparison& tally) {
  if (was_stopped(before)) ++tally.stopped_before;
  if (was_stopped(after)) ++tally.stopped_after;
  if (before.status != Status::ok || after.status != Status::ok) return;
  if (!before.error || !after.error) ++tally.without_truth;
  if ((before.error && !after.error) || (before.exact_truth && !after.exact_truth))
    ++tally.lost_truths;
  const bool less_sure = cells.after->cell->method.question.confidence <
                         cells.before->cell->method.question.confidence;
  if ((before.interval_width && (!after.interval_width || less_sure)) ||
      (before.certified && !after.certified)) {
    ++tally.lost_bounds;
  }
}

PairedCell pair_runs(CellPair cells, Comparison& tally) {
  PairedCell paired{cells};
  for (const auto& [trial, before] : cells.before->trials) {
    const auto after = cells.after->trials.find(trial);
    if (after == cells.after->trials.end()) continue;
    paired.runs.push_back({&before, &after->second});
    count_losses(cells, before, after->second, tally);
  }
  tally.paired_runs += std::ssize(paired.runs);
  tally.only_before += std::ssize(cells.before->trials) - std::ssize(paired.runs);
  tally.only_after += std::ssize(cells.after->trials) - std::ssize(paired.runs);
  return paired;
}

Test test_of(const Measure& measure, std::span<const PairedCell> group) {
  Test test{.change = {.pooled = group.size() > 1, .measure = &measure}};
  Change& change = test.change;
  std::vector<double> differences;
  double largest = -HUGE_VAL;
  for (const PairedCell& cell : group) {
    for (const RunPair runs : cell.runs) {
      const std::optional<double> before = measure.of(*runs.before);
      const std::optional<double> after = measure.of(*runs.after);
      if (!before || !after || !measure.applies(runs)) continue;
      const double rise = differences.emplace_back(*after - *before);
      change.before += *before;
      change.after += *after;
      if (rise != 0) ++(rise > 0 ? test.risen : test.fallen);
      if (const double loss = measure.either_way ? std::fabs(rise) : rise; loss > largest) {
        std::tie(largest, change.cells, change.worst) = std::tuple(loss, cell.cells, runs.after);
      }
    }
  }
  change.pairs = differences.size();
  for (double* sum : {&change.before, &change.after})
    *sum /= std::max(1.0, static_cast<double>(change.pairs));
  if (change.pairs >= least_pairs) test.result = paired_test(std::move(differences));
  return test;
}

/// A measure in which no run differs needs no test, and must not weigh on the correction.
void add_tests(std::span<const PairedCell> group, std::vector<Test>& tests) {
  for (const Measure& measure : measures()) {
    if (const Test test = test_of(measure, group); test.risen + test.fallen > 0)
      tests.push_back(test);
  }
}

bool can_be_judged(std::span<const PairedCell> group) {
  std::size_t ended = 0;
  bool identical = true;
  for (const PairedCell& cell : group) {
    for (const auto& [before, after] : cell.runs) {
      if (before->status != Status::ok || after->status != Status::ok) continue;
      ++ended;
      identical &= before->estimate == after->estimate && before->queries == after->queries;
    }
  }
  return ended >= (identical ? 1 : least_pairs);
}

double margin_of(const Measure& measure, const Thresholds& thresholds) {
  if (measure.kind == Measure::Kind::mishap) return 0;
  return measure.kind == Measure::Kind::share ? thresholds.error_margin
                                              : std::log1p(thresholds.query_margin);
}

/// Gives a p-value to each change that is significant and beyond its margin.
void mark_significant(std::vector<Test>& tests, const Thresholds& thresholds) {
  std::vector<double> p_values;
  for (const Test& test : tests) {
    if (test.result)
      p_values.push_back(test.result->p_value * (test.change.measure->either_way ? 2 : 1));
  }
  p_values = holm_adjusted(p_values);
  auto next = p_values.begin();
  for (Test& test : tests) {
    if (!test.result) continue;
    const double p_value = *next++;
    const bool large = std::fabs(test.result->mean) > margin_of(*test.change.measure, thresholds);
    if (large && p_value <= thresholds.alpha) test.change.p_value = p_value;
  }
}

/// Reads may move between an estimate and its interval, where their sum has fallen.
void drop_shifted_reads(std::vector<Test>& tests) {
  const auto scope = [](const Change& change) {
    return std::pair(change.pooled ? nullptr : change.cells.after,
                     settings_hash(change.cells.after->algorithm));
  };
  std::set<decltype(scope({}))> cheaper;
  for (const Test& test : tests) {
    const Change& change = test.change;
    if (change.measure->name == "total_queries" && change.p_value && !change.worse())
      cheaper.insert(scope(change));
  }
  std::erase_if(tests, [&](const Test& test) {
    return test.change.measure->is_part && test.change.worse() &&
           cheaper.contains(scope(test.change));
  });
}

/// Whether the runs of a cell leave it open that a measure is far worse.
bool leaves_doubt(const Test& test, const Thresholds& thresholds) {
  const Measure& measure = *test.change.measure;
  if (measure.kind == Measure::Kind::mishap) return false;
  if (!test.result) return true;
  if (measure.is_part && test.change.worst->total_queries) return false;  // The sum is judged.
  const double far_worse = measure.kind == Measure::Kind::share
                               ? test.change.cells.before->cell->method.tolerance()
                               : std::log(far_worse_ratio);
  const double rise = measure.either_way ? std::fabs(test.result->mean) : test.result->mean;
  return rise + test.result->reach > far_worse + margin_of(measure, thresholds);
}

void add_far_off_runs(const PairedCell& cell, std::vector<Change>& changes) {
  const std::vector<const Outcome*> far = newly_far_off(cell.cells, cell.runs);
  if (far.empty()) return;
  changes.push_back(
      {.cells = cell.cells,
       .measure = &far_off,
       .pairs = cell.runs.size(),
       .after = static_cast<double>(far.size()) / static_cast<double>(cell.runs.size()),
       .worst = far.front()});
}

/// Whether a cell is worse in a few runs, which no test would find significant.
bool is_plainly_worse(const Test& test, const Thresholds& thresholds) {
  const Change& change = test.change;
  const Measure& measure = *change.measure;
  const bool same_seeds = have_same_seeds(change.cells);
  if (measure.kind == Measure::Kind::mishap) {
    return (same_seeds || !measure.by_chance) && has_spread(change.cells, test.risen, test.fallen);
  }
  // Where most runs are as they were, the change has not drawn them anew, and so is no chance.
  return same_seeds && test.fallen == 0 && 2 * test.risen <= change.pairs &&
         change.after - change.before > margin_of(measure, thresholds);
}

void conclude(const Test& test, const Thresholds& thresholds, Comparison& comparison) {
  const Change& change = test.change;
  if (change.p_value || (!change.pooled && is_plainly_worse(test, thresholds))) {
    comparison.changes.push_back(change);
  } else if (!change.pooled && leaves_doubt(test, thresholds)) {
    std::vector<Doubt>& doubts = comparison.doubts;
    if (doubts.empty() || doubts.back().cell != change.cells.after)
      doubts.push_back({change.cells.after, change.measure});
  }
}

}  // namespace

Comparison compare_cells(std::span<const CellPair> pairs, const Thresholds& thresholds) {
  Comparison comparison;
  std::vector<Test> tests;
  std::map<std::pair<std::uint64_t, std::uint64_t>, std::vector<PairedCell>> by_algorithm;
  for (const CellPair cells : pairs) {
    const PairedCell& cell = by_algorithm[{settings_hash(cells.before->algorithm),
                                           settings_hash(cells.after->algorithm)}]
                                 .emplace_back(pair_runs(cells, comparison));
    add_far_off_runs(cell, comparison.changes);
    add_tests({&cell, 1}, tests);
  }
  for (const auto& [algorithms, group] : by_algorithm) {
    if (group.size() > 1) add_tests(group, tests);
    comparison.tested |= can_be_judged(group);
  }
  mark_significant(tests, thresholds);
  drop_shifted_reads(tests);
  for (const Test& test : tests) conclude(test, thresholds, comparison);
  std::ranges::stable_sort(comparison.changes, {}, [](const Change& change) {
    const bool is_far_off = change.measure == &far_off;
    return std::pair(!change.worse(), is_far_off ? -1 : change.measure - measures().data());
  });
  return comparison;
}

}  // namespace sublis::experiments
