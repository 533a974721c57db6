#pragma once

#include <cstdint>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <span>

namespace sublis::experiments {

/// The error that a run may have, as a share of n, if its algorithm has no delta.
inline constexpr double usual_tolerance = 0.05;

enum class Status { ok, limit, error };

Status stored_status(const nlohmann::ordered_json& record);

/// The metrics of a run. Only one with the status `ok` has any. docs/results.md defines them.
struct Outcome {
  Status status = Status::ok;
  std::int64_t trial = 0;
  bool exact_truth = false;  ///< It has a truth, and that is not only asymptotic.
  std::optional<double> estimate;
  std::optional<double> estimate_share;
  std::optional<double> estimate_over_root;
  std::optional<double> true_distance;
  std::optional<double> error;
  std::optional<double> abs_error;
  std::optional<double> relative_error;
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
  std::optional<double> memory;
  std::optional<double> success;  ///< 0 or 1.
  std::optional<double> splitters_found;
  std::optional<double> grids_built;
  std::optional<double> grid_boxes_evaluated;
};

/// `record` is a line of runs.jsonl, of any release. Only what was measured is read from it.
Outcome outcome_of(const nlohmann::ordered_json& record);

/// A number that an outcome may have, such as `&Outcome::queries`.
using Metric = std::optional<double> Outcome::*;

/// A metric as records, figures and tables name it.
struct NamedMetric {
  const char* name;
  Metric of_run;
};

std::span<const NamedMetric> named_metrics();

std::int64_t count_status(std::span<const Outcome> outcomes, Status status);

}  // namespace sublis::experiments
