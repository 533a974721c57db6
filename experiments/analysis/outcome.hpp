#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "analysis/spread.hpp"
#include "config/json.hpp"
#include "store/record.hpp"

namespace sublis::experiments {

/// The little of a record that analysis needs. Only a run with the status `ok` has any numbers.
/// docs/claims.md defines those that are not fields of the record.
struct Outcome {
  Status status = Status::ok;
  std::int64_t trial = 0;
  bool exact_truth = false;  ///< It has a truth, and that is not only asymptotic.
  std::optional<double> estimate;
  std::optional<double> share;          ///< estimate / n.
  std::optional<double> true_distance;  ///< 1 - lis / n.
  std::optional<double> error;
  std::optional<double> abs_error;
  std::optional<double> distance;
  std::optional<double> distance_ratio;     ///< Infinite if only the true distance is 0.
  std::optional<double> distance_coverage;  ///< 0 or 1.
  std::optional<double> coverage;           ///< 0 or 1.
  std::optional<double> interval_width;
  std::optional<double> certified;  ///< 0 or 1.
  std::optional<double> queries;
  std::optional<double> interval_queries;
  std::optional<double> total_queries;  ///< Of the estimate and its interval, if it has one.
  std::optional<double> seconds;
};

/// `record` is a line of runs.jsonl.
Outcome outcome_of(const Json& record);

/// A number that an outcome may have, such as `&Outcome::queries`.
using Metric = std::optional<double> Outcome::*;

/// Over the outcomes in which the metric is finite.
std::optional<Spread> spread_of(std::span<const Outcome> outcomes, Metric metric);

std::int64_t count_status(std::span<const Outcome> outcomes, Status status);

}  // namespace sublis::experiments
