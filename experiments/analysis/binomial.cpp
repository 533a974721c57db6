#include "analysis/binomial.hpp"

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>
#include <cmath>

#include "config/config.hpp"

namespace sublis::experiments {
namespace {

using NoLongDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

/// Given that `holds(high)` and not `holds(low)`, a number for which it holds and not for the one
/// before.
template <class Test>
std::int64_t first_that(const Test& holds, std::int64_t low, std::int64_t high) {
  while (high - low > 1) {
    const std::int64_t middle = (low + high) / 2;
    (holds(middle) ? high : low) = middle;
  }
  return high;
}

}  // namespace

double Rate::lower(double risk) const {
  if (count == 0) return 0;
  return boost::math::ibeta_inv(static_cast<double>(count), static_cast<double>(runs - count + 1),
                                risk, NoLongDouble());
}

double Rate::upper(double risk) const { return 1 - Rate{runs - count, runs}.lower(risk); }

std::optional<std::int64_t> trials_needed(double rate, double probability, double risk) {
  const auto enough = [&](std::int64_t runs) {
    const double count = std::floor(rate * static_cast<double>(runs));
    return Rate{static_cast<std::int64_t>(count), runs}.lower(risk) >= probability;
  };
  std::int64_t high = 1;
  for (; !enough(high); high = std::min(2 * high, max_runs)) {
    if (high == max_runs) return std::nullopt;
  }
  return first_that(enough, high / 2, high);
}

double risk_spent(std::int64_t runs, double probability, double risk) {
  const auto passes = [&](std::int64_t count) {
    return Rate{count, runs}.lower(risk) >= probability;
  };
  if (!passes(runs)) return 0;
  const auto least = static_cast<double>(first_that(passes, 0, runs));
  return boost::math::ibeta(least, static_cast<double>(runs) - least + 1, probability,
                            NoLongDouble());
}

}  // namespace sublis::experiments
