#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "analysis/assessment.hpp"
#include "analysis/claim.hpp"
#include "analysis/series.hpp"
#include "analysis/summary.hpp"

namespace sublis::experiments {

/// The run or series that is furthest outside a claim's bounds, or else nearest to them.
struct Worst {
  const Cell* cell = nullptr;         ///< Of a series, the first.
  std::optional<std::int64_t> trial;  ///< Nothing for a series.
  std::optional<double> value;        ///< Nothing for a run that was stopped.
  const Cell* rival = nullptr;        ///< In a contest.
  double excess = 0;
};

struct Verdict {
  const Claim* claim = nullptr;
  Ruling ruling = Ruling::pass;
  std::string reason;
  bool caveat = false;  ///< The reason is worth showing even after a pass.
  Advice advice;
  std::int64_t runs = 0;
  std::optional<std::int64_t> successes;
  std::optional<double> lower_bound;  ///< The least over the cells.
  std::vector<const Cell*> failed_cells;
  std::optional<Worst> worst;

  [[nodiscard]] bool passed() const { return ruling == Ruling::pass; }
};

/// `claim` must outlive the verdict. The order in which `summary` got its records has no effect.
Verdict judge(const Claim& claim, const Summary& summary);

/// The same on the given runs of each of the claim's `judged_cells()`, in the order of their
/// trials.
Verdict judge(const Claim& claim, std::span<const CellOutcomes> cells);

}  // namespace sublis::experiments
