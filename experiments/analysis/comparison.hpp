#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "analysis/pairing.hpp"

namespace sublis::experiments {

/// In each, less is better.
enum class Measure {
  abs_error,
  log_queries,  ///< ln(queries).
  stopped       ///< 1 for a run that passed a limit or failed, else 0.
};

/// When a change counts.
struct Thresholds {
  double alpha = 0.01;          ///< The chance of any false alarm.
  double error_margin = 0.001;  ///< A share of n.
  double query_margin = 0.01;   ///< A share of the queries.
};

struct Change {
  CellPair cells;       ///< If `pooled`, the first of them.
  bool pooled = false;  ///< Over all the instances of one algorithm.
  Measure measure = Measure::abs_error;
  std::size_t pairs = 0;
  double before = 0;  ///< The mean.
  double after = 0;
  double p_value = 1;  ///< Corrected for multiple tests.

  [[nodiscard]] bool worse() const { return after > before; }
};

struct Comparison {
  std::int64_t paired_runs = 0;
  std::int64_t only_before = 0;  ///< Runs of paired cells whose trial the other side lacks.
  std::int64_t only_after = 0;
  std::int64_t stopped_before = 0;  ///< Among the paired runs.
  std::int64_t stopped_after = 0;
  std::int64_t without_truth = 0;  ///< Pairs whose queries can be compared, but not their errors.
  std::int64_t lost_truths = 0;    ///< Those of them in which only the old run has a truth.
  std::int64_t lost_bounds = 0;    ///< Pairs in which only the old run was bounded, or certified.
  /// The new cells that have too few pairs for a test of their own.
  std::vector<const StoredCell*> thin_cells;
  bool tested = false;          ///< Whether anything had enough pairs that ended `ok`.
  std::vector<Change> changes;  ///< The significant ones, the worse first.
};

/// Why two folders fail a comparison, whatever their numbers.
struct Objection {
  enum class Kind { no_records, nothing_compared, unfinished, untested };
  Kind kind = Kind::no_records;
  std::string text;
};

/// All that comparing two result folders shows. The pairs point into `sweeps`.
struct FolderComparison {
  std::shared_ptr<const std::array<StoredSweep, 2>> sweeps;
  Thresholds thresholds;
  Pairing pairing;
  Comparison comparison;
  std::vector<Objection> objections;

  [[nodiscard]] bool passed() const {
    return objections.empty() && std::ranges::none_of(comparison.changes, &Change::worse);
  }
};

/// Tests each measure in each pair of cells, and over all the instances of each algorithm.
Comparison compare_cells(std::span<const CellPair> pairs, const Thresholds& thresholds);

}  // namespace sublis::experiments
