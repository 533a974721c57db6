#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "analysis/recursion_totals.hpp"
#include "analysis/series.hpp"
#include "analysis/spread.hpp"
#include "metrics/outcome.hpp"
#include "store/folder.hpp"
#include "sweep/sweep.hpp"

namespace sublis::experiments {

/// The records of a sweep, gathered by cell. The order in which they come has no effect.
class Summary {
 public:
  /// `record` is a line of runs.jsonl.
  void add(const Json& record);

  /// In the order in which they were added.
  [[nodiscard]] std::span<const Outcome> outcomes(const Cell& cell) const;

  /// The runs in the cells of `sweep` that ended with `status`.
  [[nodiscard]] std::int64_t count(const Sweep& sweep, Status status) const;

  /// The runs of `sweep` that have no record.
  [[nodiscard]] std::int64_t missing(const Sweep& sweep) const;

  /// The contents of summary.json, for the cells of `sweep`. Both objects must outlive them.
  [[nodiscard]] CellDocument document(const Sweep& sweep) const;

 private:
  struct Gathered {
    std::vector<Outcome> outcomes;
    RecursionTotals recursion;  ///< Of the runs that ended `ok`.
    std::string truth_source;   ///< Empty if no run has a truth.
  };

  [[nodiscard]] const Gathered& gathered(const Cell& cell) const;
  [[nodiscard]] Json cell_summary(const Cell& cell) const;
  [[nodiscard]] Json fits(const Sweep& sweep, Along along) const;

  std::unordered_map<std::string, Gathered> by_cell_;
};

}  // namespace sublis::experiments
