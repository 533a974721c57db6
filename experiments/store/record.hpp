#pragma once

#include <optional>
#include <string>
#include <utility>

#include "config/json.hpp"
#include "metrics/outcome.hpp"
#include "sublis/detail/pages.hpp"
#include "sublis/estimate.hpp"
#include "sweep/run.hpp"

namespace sublis::experiments {

struct Truth {
  double lis = 0;
  std::string source;  ///< "closed_form", "exact" or "asymptotic".
};

/// How one run ended.
struct Record {
  Run run;
  Status status = Status::ok;
  std::string cause;  ///< The limit that was passed, or the error's message.
  Result result;      ///< Only `queries` and `seconds` are set unless the status is `ok`.
  std::optional<Truth> truth;
  std::optional<detail::Pages> pages;  ///< Outside a sweep, if the array is a mapped file.
  std::optional<Limits> limits;        ///< In a sweep: those that it ran under.
  std::string end_of_stderr;           ///< Of a program that failed or was stopped.

  /// (estimate - lis) / n, where both are known. It is 0 on the empty array.
  [[nodiscard]] std::optional<double> error() const;
};

/// The lower and upper bound on the distance to monotonicity that an interval for the LIS gives.
std::pair<double, double> distance_bounds(const Interval& interval, Index n);

/// A line of runs.jsonl. docs/results.md describes every field.
Json record_json(const Record& record);

/// A whole number of elements is written without a decimal point.
Json length_json(double length);

Json limits_json(const Limits& limits);

/// Throws InputError if a later version wrote `stored`, a record or a document.
void require_known_schema(const Json& stored);

}  // namespace sublis::experiments
