#include "analysis/outcome.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace sublis::experiments {
namespace {

std::optional<double> number_in(const Json& object, const char* key) {
  const auto found = object.find(key);
  if (found == object.end() || !found->is_number()) return std::nullopt;
  return found->get<double>();
}

double lies_between(double value, double lower, double upper) {
  return lower <= value && value <= upper ? 1 : 0;
}

void add_distances(Outcome& outcome, const Json& record, double n, double lis) {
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

}  // namespace

Outcome outcome_of(const Json& record) {
  const Status status = stored_status(record);
  const auto trial = record.at("trial").get<std::int64_t>();
  if (status != Status::ok) return {.status = status, .trial = trial};
  Outcome outcome{.trial = trial,
                  .estimate = record.at("estimate").get<double>(),
                  .error = number_in(record, "error"),
                  .distance = number_in(record, "distance"),
                  .queries = record.at("queries").get<double>(),
                  .seconds = number_in(record, "seconds")};
  const auto n = record.at("instance").at("n").get<double>();
  const std::optional<double> lis = number_in(record.at("truth"), "lis");
  outcome.exact_truth = lis && record.at("truth").at("source") != "asymptotic";
  if (n > 0) outcome.share = *outcome.estimate / n;
  if (outcome.error) outcome.abs_error = std::fabs(*outcome.error);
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
  return outcome;
}

std::optional<Spread> spread_of(std::span<const Outcome> outcomes, Metric metric) {
  std::vector<double> sample;
  for (const Outcome& outcome : outcomes) {
    const std::optional<double>& value = outcome.*metric;
    if (value && std::isfinite(*value)) sample.push_back(*value);
  }
  return spread_of(std::move(sample));
}

std::int64_t count_status(std::span<const Outcome> outcomes, Status status) {
  return std::ranges::count(outcomes, status, &Outcome::status);
}

}  // namespace sublis::experiments
