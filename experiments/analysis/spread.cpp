#include "analysis/spread.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sublis::experiments {
namespace {

/// Interpolates linearly.
double quantile_of(const std::vector<double>& sorted, double share) {
  const double place = share * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  const std::size_t above = std::min(below + 1, sorted.size() - 1);
  return std::lerp(sorted[below], sorted[above], place - static_cast<double>(below));
}

}  // namespace

std::optional<Spread> spread_of(std::vector<double> sample) {
  if (sample.empty()) return std::nullopt;
  std::ranges::sort(sample);
  const auto count = static_cast<double>(sample.size());
  const double mean = std::accumulate(sample.begin(), sample.end(), 0.0) / count;
  double squares = 0;
  for (const double value : sample) squares += (value - mean) * (value - mean);
  return Spread{.count = sample.size(),
                .mean = mean,
                .sd = std::sqrt(squares / std::max(1.0, count - 1)),
                .rms = std::sqrt(mean * mean + squares / count),
                .min = sample.front(),
                .q05 = quantile_of(sample, 0.05),
                .q25 = quantile_of(sample, 0.25),
                .median = quantile_of(sample, 0.5),
                .q75 = quantile_of(sample, 0.75),
                .q95 = quantile_of(sample, 0.95),
                .max = sample.back()};
}

std::optional<Spread> spread_of(std::span<const Outcome> outcomes, Metric metric) {
  std::vector<double> sample;
  for (const Outcome& outcome : outcomes) {
    const std::optional<double>& value = outcome.*metric;
    if (value && std::isfinite(*value)) sample.push_back(*value);
  }
  return spread_of(std::move(sample));
}

}  // namespace sublis::experiments
