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

/// The parameter that a series varies. A cell's size along it is n, or 1 / delta.
enum class Along { n, delta };

/// Cells for which the config gives the same instance and algorithm but for one parameter, by
/// rising size.
struct Series {
  Along along = Along::n;
  Settings instance;  ///< With `algorithm`, as the config gave it, without that parameter.
  Settings algorithm;
  std::vector<CellOutcomes> usable;
  /// Cells without a count for every run. Those that did end would be the cheap ones.
  std::vector<CellOutcomes> left_out;

  /// The runs of the usable cells. Nothing if they have too few sizes for a fit.
  [[nodiscard]] std::optional<std::vector<GrowthPoint>> points() const;
};

/// In the order in which each series first appears. A cell that lacks the parameter is in none.
std::vector<Series> series_of(std::span<const CellOutcomes> cells, Along along);

}  // namespace sublis::experiments
