#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sublis/detail/parameter.hpp"
#include "sublis/detail/trace.hpp"
#include "sublis/estimate.hpp"

namespace sublis::detail {

struct Diagnosis;
struct Job;
struct Tuning;

/// Whether the paper's theorem on BasicMain or on ImprovedMain covers a run.
struct Coverage {
  bool covers = false;
  /// The bound that it gives, or why it gives none.
  std::string note = "the paper's two theorems are about basic and improved";
};

/// What can be said of a run before it starts.
struct Forecast {
  double queries = 0;
  std::string basis;     ///< How to read `queries`, such as "at most" or "on a sorted array".
  std::string accuracy;  ///< What is known of the error; starts with "exact", "proved", "measured"
                         ///< or "none".
  std::optional<std::string> refusal;  ///< Why the run would not be started, if so.
  Coverage theorem;
};

/// Lengths from `low` to `high`, as shares of n. It is empty if `low` is the greater.
struct Range {
  double low = 0;
  double high = 0;
};

inline Range shares_of(const Interval& interval, Index n) {
  return {interval.lower / static_cast<double>(n), interval.upper / static_cast<double>(n)};
}

/// Takes a hair off a tolerance, so that rounding cannot leave an answer outside it.
inline constexpr double short_of_one = 1 - 1e-9;

/// The lengths that are within `error` of every length in `bounds`.
inline Range near_both(Range bounds, double error) {
  return {bounds.high - error * short_of_one, bounds.low + error * short_of_one};
}

/// What it takes to certify an algorithm's answer. Each function gets its resolved parameters.
struct Target {
  /// The answers that these bounds on the LIS prove.
  std::function<Range(const Settings&, Range bounds)> proved;
  /// About how far a bound may lie from an answer of `share` * n. It only guides the effort.
  std::function<double(const Settings&, double share)> tolerance;
  /// Overrides that raise the effort 1, 2, ... `times`; none once it can rise no further.
  std::function<std::optional<Settings>(const Settings&, int times)> stronger;
  /// Brings the rest of a result into line with its final estimate and interval. Optional.
  std::function<void(const Settings&, Index n, Result&)> restate;
};

/// An entry of the registry.
struct Algorithm {
  std::string name;
  std::string help;
  std::vector<Parameter> parameters;
  /// Fills in the derived defaults of checked settings, for an array of length n. Optional.
  std::function<Settings(Settings, Index n)> resolve;
  std::function<Forecast(const Settings&, Index n)> forecast;
  /// Sets the estimate, and whatever else it has, in `job.result`.
  std::function<void(Job& job)> run;

  /// Set if the algorithm is built on Classify. It can then be traced.
  std::function<Tuning(const Settings&)> tuning;
  Result of_empty_array;  ///< Stands in for `run`, which is never given one.
  /// Set if the answer can be certified. `run` must then be exact, or estimate with a classifier.
  std::optional<Target> target;
  bool has_relative_error = false;  ///< It aims at a share of the LIS, so a small answer is useful.
};

/// Every algorithm that can be named, other than "auto".
const std::vector<Algorithm>& algorithms();

/// Their names, after "auto".
std::vector<std::string> algorithm_names();

/// The error, for the key "name", about a name that is none of `valid`.
ParameterError unknown_algorithm(std::string_view name, const std::vector<std::string>& valid);

/// Throws that error if there is no such algorithm.
const Algorithm& find_algorithm(std::string_view name);

/// A default answer is exact on arrays up to this length.
inline constexpr Index auto_exact_size = Index{1} << 24;

/// The declaration of "query_budget", for every algorithm that samples.
Parameter query_budget_parameter();

/// The most reads that a run with these parameters may make, which may be `Limits::none`.
double query_budget(const Settings& parameters);

/// The reads at which the top sample of `basic`, `improved` or `guided` ends early.
double top_sample_queries(const Settings& resolved);

/// An algorithm with all its parameters fixed for one array length.
struct Plan {
  const Algorithm* algorithm = nullptr;
  Settings parameters;  ///< Given as overrides, they lead to the same plan.
  Forecast forecast;
  /// A default answer is exact or certified, and is solved as soon as that is the quicker way.
  bool is_default = false;
};

/// Resolves `name`, which may be "auto", without reading an array. Throws ParameterError.
/// A plan that is too costly is still returned, with `forecast.refusal` set.
Plan make_plan(std::string_view name, const Settings& overrides, Index n);

/// The same for an algorithm that need not be in the registry. It must outlive the plan.
Plan make_plan(const Algorithm& algorithm, const Settings& overrides, Index n);

/// `plan` as a default answer, as that of "auto" is. Its algorithm has a `target`.
Plan as_default(Plan plan);

/// An estimator from outside the library. Its reads of `array` are counted and held to the limits.
/// It may make `allowance` of them, its part of the `query_budget`. While it reads nothing, it
/// calls `check_time` now and then, which throws LimitExceeded.
using Guest = std::function<double(const Oracle& array, double allowance,
                                   const std::function<void()>& check_time)>;

/// The `Algorithm::run` that takes its estimate from `guest`.
std::function<void(Job&)> run_guest(Guest guest);

inline bool is_exact(const Plan& plan) { return plan.algorithm->name == "exact"; }

/// Whether a run that had to prove its answer ended by reading the whole array.
inline bool was_solved(const Result& result) {
  return result.certified && result.interval && result.interval->exact;
}

/// The declaration of `Options::confidence`.
Parameter confidence_parameter();

/// Throws ParameterError, for the key "certify", unless the plan has a `target`.
void require_certifiable(const Plan& plan);

/// Throws InputError unless the plan is exact, or has a recursion.
void require_diagnosable(const Plan& plan);

/// What to work out about the run that gave an estimate. Each is filled in unless it is null.
struct Inspection {
  Trace* trace = nullptr;
  Diagnosis* diagnosis = nullptr;  ///< This solves the whole array.
};

/// `estimate`, with an inspection. Throws InputError also for an algorithm that has no recursion to
/// inspect.
Result inspected_estimate(const Oracle& array, const Options& options, Inspection inspection);

/// The same, with `plan` in place of the algorithm and the parameters of `options`.
Result planned_estimate(const Plan& plan, const Oracle& array, const Options& options,
                        Inspection inspection);

}  // namespace sublis::detail
