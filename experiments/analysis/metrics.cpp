#include "analysis/metrics.hpp"

namespace sublis::experiments {

const std::vector<ClaimMetric>& claim_metrics() {
  using Kind = MetricKind;
  constexpr const char* truth = "a truth, from a closed form or with n at most exact_up_to";
  static const std::vector<ClaimMetric> all = {
      {"abs_error", Kind::number, &Outcome::abs_error, truth},
      {"error", Kind::number, &Outcome::error, truth},
      {"paper_bound", Kind::paper_bound, &Outcome::abs_error, truth},
      {"distance_ratio", Kind::number, &Outcome::distance_ratio, truth},
      {"distance_coverage", Kind::yes_or_no, &Outcome::distance_coverage,
       "the algorithm `distance` and a truth"},
      {"coverage", Kind::yes_or_no, &Outcome::coverage, R"("interval": true and a truth)"},
      {"interval_width", Kind::number, &Outcome::interval_width, R"("interval": true)"},
      {"certified", Kind::yes_or_no, &Outcome::certified, R"("certify": true)"},
      {"queries", Kind::number, &Outcome::queries, "a query count"},
      {"interval_queries", Kind::number, &Outcome::interval_queries, R"("interval": true)"},
      {"total_queries", Kind::number, &Outcome::total_queries, R"("interval": true)"},
      {.name = "polylog_exponent", .kind = Kind::exponent, .model = &Growth::polylog},
      {.name = "power_exponent", .kind = Kind::exponent, .model = &Growth::power}};
  return all;
}

}  // namespace sublis::experiments
