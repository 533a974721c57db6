#include "analysis/mean_test.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "config/size.hpp"

namespace sublis::experiments {
namespace {

/// The stakes are 1, 1/2, 1/4 and so on.
constexpr int stake_count = 12;

}  // namespace

MeanTest::MeanTest(std::vector<double> values, double ceiling, double risk)
    : values_(std::move(values)), ceiling_(ceiling), risk_(risk) {
  std::ranges::sort(values_);
}

bool MeanTest::shows_after(double bound, double repeats) const {
  if (bound >= ceiling_) return true;
  double wealth = 0;
  for (int k = 0; k < stake_count; ++k) {
    const double stake = std::ldexp(1.0, -k);
    double growth = 0;
    for (const double value : values_)
      growth += std::log1p(stake * (bound - value) / (ceiling_ - bound));
    wealth += std::exp(repeats * growth) / ((k + 1) * (k + 2));  // These shares add up to below 1.
  }
  return wealth * risk_ >= 1;
}

double MeanTest::least_bound() const {
  double unshown = values_.front();
  double shown = ceiling_;
  for (int step = 0; step < 30; ++step) {
    const double middle = std::midpoint(unshown, shown);
    (shows(middle) ? shown : unshown) = middle;
  }
  return shown;
}

std::optional<std::int64_t> MeanTest::values_needed(double bound) const {
  const auto enough = [&](std::int64_t count) {
    return shows_after(bound, static_cast<double>(count) / static_cast<double>(values_.size()));
  };
  std::int64_t too_few = std::ssize(values_);
  auto needed = static_cast<std::int64_t>(max_runs);
  if (!enough(needed)) return std::nullopt;
  while (needed - too_few > 1) {
    const std::int64_t middle = std::midpoint(too_few, needed);
    (enough(middle) ? needed : too_few) = middle;
  }
  return needed;
}

}  // namespace sublis::experiments
