#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analysis/measures.hpp"
#include "analysis/pairing.hpp"

namespace sublis::experiments {

/// When a change counts.
struct Thresholds {
  double alpha = 0.01;          ///< The chance of any false alarm.
  double error_margin = 0.001;  ///< A share of n.
  double query_margin = 0.01;   ///< A share of the queries.
};

struct Change {
  CellPair cells;       ///< If `pooled`, those of `worst`.
  bool pooled = false;  ///< Over all the instances of one algorithm.
  const Measure* measure = nullptr;
  std::size_t pairs = 0;
  double before = 0;  ///< The mean.
  double after = 0;
  /// Corrected for multiple tests. A change in the tail needs no test, and has none.
  std::optional<double> p_value;
  const Outcome* worst = nullptr;  ///< The new run that lost most.

  [[nodiscard]] bool worse() const { return after > before || measure->either_way; }
};

/// A new cell that differs from the old, in too few runs to rule out that it is far worse.
struct Doubt {
  const StoredCell* cell = nullptr;
  const Measure* measure = nullptr;
};

struct Comparison {
  std::int64_t paired_runs = 0;
  std::int64_t only_before = 0;  ///< Runs of paired cells whose trial the other side lacks.
  std::int64_t only_after = 0;
  std::int64_t stopped_before = 0;  ///< Among the paired runs.
  std::int64_t stopped_after = 0;
  std::int64_t without_truth = 0;  ///< Pairs that ended `ok`, but whose errors cannot be compared.
  std::int64_t lost_truths = 0;    ///< Pairs in which the old run has a better truth.
  std::int64_t lost_bounds = 0;    ///< Pairs in which the old run has a better proof.
  /// Some algorithm has pairs that ended `ok`: enough for a test, or identical ones.
  bool tested = false;
  std::vector<Doubt> doubts;    ///< At most one for each cell.
  std::vector<Change> changes;  ///< Those that count: the worse first, and of them the gravest.
};

/// Why two folders fail a comparison, whatever their numbers.
struct Objection {
  enum class Kind { no_records, nothing_compared, unfinished, few_runs, lost };
  Kind kind = Kind::no_records;
  std::filesystem::path folder;
  std::int64_t count = 0;    ///< Of the cells with `few_runs`, or of what the folder lacks.
  std::string_view what;     ///< What is `lost`.
  std::int64_t planned = 0;  ///< The runs of a sweep that is `unfinished`.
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

/// Tests each measure in each pair of cells, and over all the instances of each algorithm. Then
/// looks at the tail of each cell.
Comparison compare_cells(std::span<const CellPair> pairs, const Thresholds& thresholds);

}  // namespace sublis::experiments
