#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analysis/growth.hpp"
#include "metrics/outcome.hpp"
#include "sweep/sweep.hpp"

namespace sublis::experiments {

/// A cell with the outcomes of its runs.
struct CellOutcomes {
  const Cell* cell = nullptr;
  std::span<const Outcome> outcomes;
};

/// Cells for which the config gives the same instance and algorithm but for n, by rising n.
struct Series {
  std::vector<CellOutcomes> usable;
  /// Cells without a count for every run. Those that did end would be the cheap ones.
  std::vector<CellOutcomes> left_out;

  /// Nothing if too few sizes are usable.
  [[nodiscard]] std::optional<Growth> fit(double confidence) const;
};

/// In the order in which each series first appears.
std::vector<Series> series_of(std::span<const CellOutcomes> cells);

/// The instance of `cell` as the config gave it, without n.
Settings series_instance(const Cell& cell);

}  // namespace sublis::experiments
