#include "analysis/metrics.hpp"

namespace sublis::experiments {

const std::vector<ClaimMetric>& claim_metrics() {
  using Kind = MetricKind;
  constexpr const char* truth = "a truth, from a closed form or with n at most exact_up_to";
  constexpr const char* bounds = R"("interval": true)";
  const auto cost = [](const char* name, Metric of_run, const char* needs,
                       double most = std::numeric_limits<double>::infinity()) {
    return ClaimMetric{
        .name = name, .of_run = of_run, .needs = needs, .most = most, .less_is_better = true};
  };
  static const std::vector<ClaimMetric> all = {
      cost("abs_error", &Outcome::abs_error, truth, 1),
      {.name = "error", .of_run = &Outcome::error, .needs = truth, .least = -1, .most = 1},
      cost("relative_error", &Outcome::relative_error, truth),
      {"paper_bound", Kind::paper_bound, &Outcome::abs_error, truth},
      {"distance_ratio", Kind::number, &Outcome::distance_ratio, truth},
      {"distance_coverage", Kind::yes_or_no, &Outcome::distance_coverage,
       "the algorithm `distance` and a truth"},
      {"coverage", Kind::yes_or_no, &Outcome::coverage, R"("interval": true and a truth)"},
      cost("interval_width", &Outcome::interval_width, bounds, 1),
      {"certified", Kind::yes_or_no, &Outcome::certified,
       R"("certify": true or the algorithm `auto`)"},
      cost("queries", &Outcome::queries, "a query count"),
      cost("interval_queries", &Outcome::interval_queries, bounds),
      cost("total_queries", &Outcome::total_queries, bounds),
      cost("seconds", &Outcome::seconds, "a time"),
      cost("memory", &Outcome::memory, "a count of its memory, which only our own algorithms have"),
      {.name = "polylog_exponent", .kind = Kind::exponent, .model = &Growth::polylog},
      {.name = "power_exponent", .kind = Kind::exponent, .model = &Growth::power}};
  return all;
}

}  // namespace sublis::experiments
