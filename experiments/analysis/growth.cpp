#include "analysis/growth.hpp"

#include <Eigen/Core>
#include <Eigen/LU>
#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <map>

#include "analysis/spread.hpp"

namespace sublis::experiments {
namespace {

/// One model is better if the data are this many times as likely under it.
constexpr double decisive_likelihood_ratio = 20;

/// A fit is poor if it misses the means by more than this, about 10%, and by more than so many of
/// their standard errors.
constexpr double tolerable_misfit = 0.1;
constexpr double tolerable_standard_errors = 2;

/// A smaller residual is rounding.
constexpr double least_residual = 1e-9;

/// The runs of one size share a model's misfit, so each size counts once, however many it has.
struct SizeMeans {
  Eigen::ArrayXd n;
  Eigen::ArrayXd runs;
  Eigen::ArrayXd mean;      ///< Of ln(queries).
  Eigen::ArrayXd variance;  ///< Between the runs.
};

SizeMeans size_means(const std::vector<GrowthPoint>& points) {
  std::map<double, std::vector<double>> by_size;
  for (const GrowthPoint& point : points) by_size[point.size].push_back(std::log(point.queries));
  const Eigen::ArrayXd zeros = Eigen::ArrayXd::Zero(std::ssize(by_size));
  SizeMeans sizes{zeros, zeros, zeros, zeros};
  for (Eigen::Index k = 0; const auto& [n, logarithms] : by_size) {
    const Spread spread = spread_of(logarithms).value_or(Spread{});
    sizes.n[k] = n;
    sizes.runs[k] = static_cast<double>(logarithms.size());
    sizes.mean[k] = spread.mean;
    sizes.variance[k++] = spread.sd * spread.sd;
  }
  return sizes;
}

/// So that a count of exactly n has the exponent 1, and not 1 + 2e-16.
double rounded_exponent(double exponent) { return std::round(exponent * 1e9) / 1e9 + 0.0; }

/// `pulls` says how much each size adds to the slope. Of two standard errors it takes the larger:
/// the usual one, and HC3, which allows the scatter to differ from size to size.
double slope_margin(const Eigen::ArrayXd& pulls, const Eigen::ArrayXd& residuals,
                    const Eigen::ArrayXd& leverage, double confidence) {
  const auto freedom = static_cast<double>(pulls.size() - 2);
  const double usual = pulls.square().sum() * residuals.square().sum() / freedom;
  const double uneven = (pulls * residuals / (1 - leverage).max(least_residual)).square().sum();
  const double error = std::sqrt(std::max(usual, uneven));
  if (error < least_residual) return 0;
  return error * quantile(boost::math::students_t(freedom), (1 + confidence) / 2);
}

GrowthModel fit_growth_model(const Eigen::ArrayXd& log_x, const SizeMeans& sizes,
                             double confidence) {
  // Centring keeps the normal equations well conditioned.
  const double centre = log_x.mean();
  Eigen::MatrixX2d design = Eigen::MatrixX2d::Ones(log_x.size(), 2);
  design.col(1) = log_x - centre;
  const Eigen::Matrix2d normal = design.transpose().lazyProduct(design);
  const Eigen::MatrixX2d weights = design.lazyProduct(normal.inverse());
  const Eigen::Vector2d line = weights.transpose().lazyProduct(sizes.mean.matrix());
  const Eigen::ArrayXd residuals = sizes.mean - design.lazyProduct(line).array();

  const double margin = slope_margin(weights.col(1), residuals,
                                     design.cwiseProduct(weights).rowwise().sum(), confidence);
  const double squares =
      (sizes.runs * residuals.square() + (sizes.runs - 1) * sizes.variance).sum();
  const double misfit = std::sqrt(residuals.square().mean());
  const double noise = std::sqrt((sizes.variance / sizes.runs).mean());
  const Eigen::Index steps = log_x.size() - 1;
  const Eigen::ArrayXd slopes =
      (sizes.mean.tail(steps) - sizes.mean.head(steps)) / (log_x.tail(steps) - log_x.head(steps));
  return {.coefficient = std::exp(line[0] - line[1] * centre),
          .exponent = rounded_exponent(line[1]),
          .lower = rounded_exponent(line[1] - margin),
          .upper = rounded_exponent(line[1] + margin),
          .residual = std::sqrt(squares / sizes.runs.sum()),
          .misfit = misfit,
          .poor = misfit > std::max(tolerable_misfit, tolerable_standard_errors * noise),
          .least_slope = rounded_exponent(slopes.minCoeff()),
          .most_slope = rounded_exponent(slopes.maxCoeff())};
}

GrowthModel power_model(const SizeMeans& sizes, double confidence) {
  return fit_growth_model(sizes.n.unaryExpr([](double n) { return std::log(n); }), sizes,
                          confidence);
}

}  // namespace

GrowthModel fit_power(const std::vector<GrowthPoint>& points, double confidence) {
  return power_model(size_means(points), confidence);
}

Growth fit_growth(const std::vector<GrowthPoint>& points, double confidence) {
  const SizeMeans sizes = size_means(points);
  const Eigen::ArrayXd log_log_n =
      sizes.n.unaryExpr([](double n) { return std::log(std::log2(n)); });
  Growth growth{.polylog = fit_growth_model(log_log_n, sizes, confidence),
                .power = power_model(sizes, confidence),
                .better = "tie"};
  // Both models have two parameters, so their Gaussian likelihoods compare fairly.
  const double evidence = static_cast<double>(sizes.n.size() - 2) *
                          std::log(std::max(growth.power.misfit, least_residual) /
                                   std::max(growth.polylog.misfit, least_residual));
  const GrowthModel& closer = evidence > 0 ? growth.polylog : growth.power;
  if (std::fabs(evidence) >= std::log(decisive_likelihood_ratio) && !closer.poor) {
    growth.better = evidence > 0 ? "polylog" : "power";
  }
  return growth;
}

}  // namespace sublis::experiments
