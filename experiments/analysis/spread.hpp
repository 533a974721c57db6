#pragma once

#include <cstddef>
#include <optional>
#include <vector>
#include "metrics/outcome.hpp"

namespace sublis::experiments {

/// Where a sample of numbers lies.
struct Spread {
  std::size_t count = 0;
  double mean = 0;
  double sd = 0;  ///< The sample's standard deviation; 0 for one number.
  double rms = 0;
  double min = 0;
  double q05 = 0;
  double q25 = 0;
  double median = 0;
  double q75 = 0;
  double q95 = 0;
  double max = 0;
};

/// Nothing for an empty sample. The order of `sample` has no effect, not even on rounding.
std::optional<Spread> spread_of(std::vector<double> sample);

/// Over the outcomes in which the metric is finite.
std::optional<Spread> spread_of(std::span<const Outcome> outcomes, Metric metric);

}  // namespace sublis::experiments
