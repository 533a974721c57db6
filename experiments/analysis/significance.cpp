#include "analysis/significance.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>

#include "analysis/spread.hpp"

namespace sublis::experiments {

PairedTest paired_test(std::vector<double> differences) {
  const Spread spread = spread_of(std::move(differences)).value();
  if (spread.sd == 0) return {spread.mean, spread.mean == 0 ? 1.0 : 0.0};
  const auto count = static_cast<double>(spread.count);
  const double error = spread.sd / std::sqrt(count);
  const boost::math::students_t law(count - 1);
  return {spread.mean, cdf(law, -std::fabs(spread.mean) / error),
          quantile(law, reach_confidence) * error};
}

std::vector<double> holm_adjusted(std::span<const double> p_values) {
  std::vector<std::size_t> order(p_values.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::sort(order, {}, [&](std::size_t k) { return p_values[k]; });
  std::vector<double> adjusted(p_values.size());
  auto remaining = static_cast<double>(p_values.size());
  double largest = 0;
  for (const std::size_t k : order) {
    largest = std::max(largest, remaining-- * p_values[k]);
    adjusted[k] = std::min(1.0, largest);
  }
  return adjusted;
}

}  // namespace sublis::experiments
