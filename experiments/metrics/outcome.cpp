#include "metrics/outcome.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace sublis::experiments {
namespace {

std::optional<double> number_in(const nlohmann::ordered_json& object, const char* key) {
  const auto found = object.find(key);
  if (found == object.end() || !found->is_number()) return std::nullopt;
  return found->get<double>();
}

double lies_between(double value, double lower, double upper) {
  return lower <= value && value <= upper ? 1 : 0;
}

void add_distances(Outcome& outcome, const nlohmann::ordered_json& record, double n, double lis) {
  const double unit = std::max(n, 1.0);
  const double truth = (n - lis) / unit;
  const std::optional<double> upper = number_in(record, "distance_upper");
  const double reported = upper.value_or((n - record.at("estimate").get<double>()) / unit);
  outcome.true_distance = truth;
  outcome.distance_ratio = reported == truth ? 1 : reported / truth;
  if (outcome.distance && upper) {
    outcome.distance_coverage = lies_between(truth, *outcome.distance, *upper);
  }
}

std::optional<double> over_levels(const nlohmann::ordered_json& record, const char* count) {
  std::optional<double> sum;
  for (const auto& level : record.at("recursion").at("levels"))
    sum = sum.value_or(0) + level.at(count).get<double>();
  return sum;
}

}  // namespace

Status stored_status(const nlohmann::ordered_json& record) {
  const auto& status = record.at("status").get_ref<const std::string&>();
  if (status == "ok") return Status::ok;
  return status == "limit" ? Status::limit : Status::error;
}

Outcome outcome_of(const nlohmann::ordered_json& record) {
  const Status status = stored_status(record);
  const auto trial = record.at("trial").get<std::int64_t>();
  if (status != Status::ok) return {.status = status, .trial = trial};
  Outcome outcome{.trial = trial,
                  .estimate = record.at("estimate").get<double>(),
                  .error = number_in(record, "error"),
                  .distance = number_in(record, "distance"),
                  .queries = record.at("queries").get<double>(),
                  .seconds = number_in(record, "seconds"),
                  .memory = number_in(record, "memory")};
  const auto n = record.at("instance").at("n").get<double>();
  const std::optional<double> lis = number_in(record.at("truth"), "lis");
  outcome.exact_truth = lis && record.at("truth").at("source") != "asymptotic";
  if (n > 0) outcome.estimate_share = *outcome.estimate / n;
  if (n > 0) outcome.estimate_over_root = *outcome.estimate / std::sqrt(n);
  if (outcome.error) outcome.abs_error = std::fabs(*outcome.error);
  if (lis) outcome.relative_error = std::fabs(*outcome.estimate - *lis) / std::max(*lis, 1.0);
  if (lis) add_distances(outcome, record, n, *lis);
  if (const auto interval = record.find("interval"); interval != record.end()) {
    const auto lower = interval->at("lower").get<double>();
    const auto upper = interval->at("upper").get<double>();
    outcome.interval_width = (upper - lower) / std::max(n, 1.0);
    if (lis) outcome.coverage = lies_between(*lis, lower, upper);
    outcome.interval_queries = interval->at("queries").get<double>();
    outcome.total_queries = *outcome.queries + *outcome.interval_queries;
  }
  if (record.contains("certified")) outcome.certified = record.at("certified").get<bool>() ? 1 : 0;
  if (outcome.abs_error) {
    const double tolerance = number_in(record.at("algorithm"), "delta").value_or(usual_tolerance);
    outcome.success = outcome.distance_coverage.value_or(*outcome.abs_error <= tolerance ? 1 : 0);
  }
  outcome.splitters_found = over_levels(record, "splitters_found");
  outcome.grids_built = over_levels(record, "grids_built");
  outcome.grid_boxes_evaluated = over_levels(record, "grid_boxes_evaluated");
  return outcome;
}

std::span<const NamedMetric> named_metrics() {
  static const std::vector<NamedMetric> all = {
      {"abs_error", &Outcome::abs_error},
      {"error", &Outcome::error},
      {"relative_error", &Outcome::relative_error},
      {"estimate", &Outcome::estimate},
      {"estimate_share", &Outcome::estimate_share},
      {"estimate_over_root", &Outcome::estimate_over_root},
      {"queries", &Outcome::queries},
      {"seconds", &Outcome::seconds},
      {"memory", &Outcome::memory},
      {"distance", &Outcome::distance},
      {"true_distance", &Outcome::true_distance},
      {"distance_ratio", &Outcome::distance_ratio},
      {"interval_width", &Outcome::interval_width},
      {"interval_queries", &Outcome::interval_queries},
      {"total_queries", &Outcome::total_queries},
      {"success", &Outcome::success},
      {"coverage", &Outcome::coverage},
      {"certified", &Outcome::certified},
      {"splitters_found", &Outcome::splitters_found},
      {"grids_built", &Outcome::grids_built},
      {"grid_boxes_evaluated", &Outcome::grid_boxes_evaluated},
  };
  return all;
}

std::int64_t count_status(std::span<const Outcome> outcomes, Status status) {
  return std::ranges::count(outcomes, status, &Outcome::status);
}

}  // namespace sublis::experiments
