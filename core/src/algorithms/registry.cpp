#include <algorithm>

#include "algorithms/job.hpp"

namespace sublis::detail {
namespace {

/// The overrides are those of `guided`, and are checked whichever algorithm the length calls for.
Plan auto_plan(const Settings& overrides, Index n) {
  // On a short array, planning `guided` would take about as long as solving it.
  if (n <= auto_exact_size && overrides.entries().empty())
    return as_default(make_plan("exact", {}, n));
  Plan guided = make_plan("guided", overrides, n);
  const bool solves =
      n <= auto_exact_size && static_cast<double>(n) <= query_budget(guided.parameters);
  return as_default(solves ? make_plan("exact", {}, n) : guided);
}

}  // namespace

// One line an algorithm, in the order of any listing. Its own file defines NAME_algorithm().
// clang-format off
#define SUBLIS_ALGORITHMS(ENTRY) \
  ENTRY(basic)                   \
  ENTRY(improved)                \
  ENTRY(guided)                  \
  ENTRY(zoom)                    \
  ENTRY(exact)                   \
  ENTRY(naive_sample)            \
  ENTRY(proximity)               \
  ENTRY(binary_search)           \
  ENTRY(few_values)              \
  ENTRY(stream_sqrt)             \
  ENTRY(stream_polylog)          \
  ENTRY(protocol)                \
  ENTRY(distance)
// clang-format on

#define SUBLIS_DECLARE_ALGORITHM(name) Algorithm name##_algorithm();
#define SUBLIS_LIST_ALGORITHM(name) name##_algorithm(),

SUBLIS_ALGORITHMS(SUBLIS_DECLARE_ALGORITHM)

const std::vector<Algorithm>& algorithms() {
  static const std::vector<Algorithm> registry = {SUBLIS_ALGORITHMS(SUBLIS_LIST_ALGORITHM)};
  return registry;
}

std::vector<std::string> algorithm_names() {
  std::vector<std::string> names = {"auto"};
  for (const Algorithm& algorithm : algorithms()) names.push_back(algorithm.name);
  return names;
}

ParameterError unknown_algorithm(std::string_view name, const std::vector<std::string>& valid) {
  return {"name", "unknown algorithm '" + std::string(name) + "'; " + suggestion(name, valid)};
}

const Algorithm& find_algorithm(std::string_view name) {
  const auto found = std::ranges::find(algorithms(), name, &Algorithm::name);
  if (found != algorithms().end()) return *found;
  throw unknown_algorithm(name, algorithm_names());
}

Plan as_default(Plan plan) {
  plan.is_default = true;
  if (is_exact(plan)) return plan;
  plan.forecast.accuracy = "proved: the answer is exact, or certified on the array at hand";
  plan.forecast.basis += "; its proof takes further reads";
  return plan;
}

Plan make_plan(std::string_view name, const Settings& overrides, Index n) {
  return name == "auto" ? auto_plan(overrides, n) : make_plan(find_algorithm(name), overrides, n);
}

Plan make_plan(const Algorithm& algorithm, const Settings& overrides, Index n) {
  if (n < 0 || n > max_size) {
    throw ParameterError("n", "must be between 0 and 2^52, not " + std::to_string(n));
  }
  Settings parameters = checked(algorithm.parameters, overrides);
  if (algorithm.resolve) {
    parameters = checked(algorithm.parameters, algorithm.resolve(std::move(parameters), n));
  }
  Forecast forecast = algorithm.forecast(parameters, n);

  return {&algorithm, std::move(parameters), std::move(forecast)};
}

}  // namespace sublis::detail
