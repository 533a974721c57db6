#pragma once

#include <string_view>
#include <vector>

namespace sublis::experiments {

/// The query count of one run.
struct GrowthPoint {
  double size = 0;     ///< n, which is at least 2, or else 1 / delta.
  double queries = 0;  ///< Above 0.
};

/// queries = coefficient * x^exponent, by least squares on the mean logarithm at each size.
struct GrowthModel {
  double coefficient = 0;
  double exponent = 0;
  double lower = 0;  ///< With `upper`, a two-sided interval for the exponent.
  double upper = 0;
  double residual = 0;  ///< The root mean square error of the runs, in ln(queries).
  double misfit = 0;    ///< The same of the sizes' means.
  bool poor = false;    ///< The misfit is large, and the noise between runs does not explain it.
  /// With `most_slope`, the range of the exponent from one size to the next.
  double least_slope = 0;
  double most_slope = 0;
};

struct Growth {
  GrowthModel polylog;      ///< x = log2 n.
  GrowthModel power;        ///< x = n.
  std::string_view better;  ///< "polylog", "power" or "tie". Never a poor model.
};

/// A line through two sizes fits either model perfectly.
inline constexpr int least_growth_sizes = 3;

/// `points` must have `least_growth_sizes` sizes or more. Their order has no effect.
Growth fit_growth(const std::vector<GrowthPoint>& points, double confidence);

/// The model `power` alone, which needs only that the sizes are above 0.
GrowthModel fit_power(const std::vector<GrowthPoint>& points, double confidence);

}  // namespace sublis::experiments
