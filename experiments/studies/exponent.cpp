#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "analysis/growth.hpp"
#include "studies/studies.hpp"
#include "sublis/estimate.hpp"
#include "sublis/instance.hpp"

namespace sublis::experiments {
namespace {

/// The paper's two tables in miniature: each power of log n is cut to 1, and a grid has four rows.
/// In both, gamma falls with log n. In `basic` so does alpha, and sigma grows. In `improved` those
/// two keep the values that `basic` has at n = 2^20.
Settings miniature(const std::string& variant, int levels, int log_n) {
  const int scale = variant == "basic" ? log_n : 20;
  const double alpha = 3.0 / scale;
  const double gamma = variant == "basic" ? alpha : 2.0 / log_n;
  Settings settings{
      {"preset", "literal"},     {"levels", levels},         {"splitter_slack", gamma},
      {"grid_precision", alpha}, {"samples", scale / 5},     {"inner_samples", scale / 5},
      {"net_precision", 1},      {"splitter_candidates", 4}, {"width_threshold", 8}};
  // The second phase has gamma = alpha at every n. With a fixed factor the last phase would
  // overshoot by an amount that jumps with n, and so would the cost.
  if (variant == "improved") settings.set("slack_growth", alpha / gamma);
  return settings;
}

Json exponent_row(const char* array, const char* variant, int levels, StudySize size) {
  std::vector<GrowthPoint> points;
  for (int log_n = 20; log_n <= 50; log_n += 5) {
    const Index n = Index{1} << log_n;
    for (Index trial = 0; trial < size.trials; ++trial) {
      const std::uint64_t seed = StudySize::seed(trial);
      const Instance instance = make_instance({{"generator", array}, {"n", n}}, seed);
      const Result result = estimate(
          *instance.array,
          {.algorithm = variant, .parameters = miniature(variant, levels, log_n), .seed = seed});
      points.push_back({static_cast<double>(n), static_cast<double>(result.queries)});
    }
  }
  const GrowthModel fit = fit_growth(points, 0.95).polylog;
  return {{"array", array},           {"variant", variant}, {"levels", levels},
          {"exponent", fit.exponent}, {"lower", fit.lower}, {"upper", fit.upper},
          {"poor", fit.poor}};
}

}  // namespace

Json exponent_study(StudySize size) {
  Json rows = Json::array();
  // These have an obstacle at every scale, so every level builds grids.
  for (const char* array : {"reversed", "random_permutation"}) {
    for (const char* variant : {"basic", "improved"}) {
      for (int levels = 1; levels <= (size.small ? 2 : 4); ++levels) {
        rows.push_back(exponent_row(array, variant, levels, size));
      }
    }
  }
  return rows;
}

}  // namespace sublis::experiments
