#pragma once

#include <limits>
#include <string>
#include <vector>

#include "analysis/growth.hpp"
#include "metrics/outcome.hpp"

namespace sublis::experiments {

enum class MetricKind {
  number,       ///< A number of each run.
  yes_or_no,    ///< 1 or 0 for each run.
  paper_bound,  ///< The run's number as a share of what the paper's theorem allows.
  exponent      ///< Of a series, and not of a run.
};

/// What a claim can be about.
struct ClaimMetric {
  std::string name;
  MetricKind kind = MetricKind::number;
  Metric of_run = nullptr;
  std::string needs;  ///< What a run without the metric lacks.
  GrowthModel Growth::*model = nullptr;
  double least = 0;                                       ///< No run has a lower value,
  double most = std::numeric_limits<double>::infinity();  ///< or a higher one.
  bool less_is_better = false;
};

const std::vector<ClaimMetric>& claim_metrics();

}  // namespace sublis::experiments
