// The paper's (1 + tau)-approximation of the distance to monotonicity, by its halving loop.

#include <algorithm>
#include <cmath>

#include "algorithms/job.hpp"
#include "bounds/allowance.hpp"
#include "presets/variant.hpp"

namespace sublis::detail {
namespace {

constexpr double least_tau = 0.01;

/// The estimator's error is taken to be at most primary * distance + secondary, as a share of n.
struct ErrorBound {
  double primary = 0;
  double secondary = 0;

  [[nodiscard]] double lower(double measured) const {
    return (measured - secondary) / (1 + primary);
  }
  [[nodiscard]] double upper(double measured) const {
    return (measured + secondary) / (1 - primary);
  }

  /// Disorder that the top sample misses is rare, and a score in [0, 1] with mean p has variance at
  /// most p. So the sample need grow only as 1 / secondary, not as its square.
  [[nodiscard]] Index samples() const { return as_count(std::max(64.0, 0.5 / secondary)); }

  /// Disorder on a larger share of the array is met by the sample 19 times in 20.
  [[nodiscard]] double overlooked() const { return 3 / static_cast<double>(samples()); }
};

ErrorBound first_bound(const Settings& settings) {
  const double primary = settings.real("tau") / 5;
  return {primary, primary / 2};
}

/// What a splitter loses is in proportion to the disorder around it. So the size of its sample
/// follows the primary error. The top sample follows the secondary one, and so does the survey,
/// since a cut loses more than that where it meets disorder that the survey missed.
Plan plan_round(const Settings& settings, ErrorBound bound, Index n) {
  const Index spots = 8 * bound.samples();
  return make_plan(settings.text("estimator"),
                   {{"delta", bound.primary},
                    {"samples", bound.samples()},
                    {"max_samples", as_count(64 * static_cast<double>(bound.samples()))},
                    {"standard_error", bound.secondary / 2.5},
                    {"survey_points", spots <= most_survey_points ? spots : 0},
                    {"inner_scale", 0.125},
                    {"query_budget", query_budget_parameter().max}},
                   n);
}

/// The factor is spent evenly on both sides.
Distance range_around(double measured, double factor, int rounds) {
  const double lower = measured / std::sqrt(factor);
  return {lower, std::min(1.0, factor * lower), false, rounds};
}

/// Leaves in the result what is known after each round.
void halving_loop(Job& job) {
  const Index n = job.array.size();
  const double factor = 1 + job.parameters.real("tau");
  ErrorBound bound = first_bound(job.parameters);
  for (int round = 1;; ++round, bound.secondary /= 2) {
    const Plan plan = plan_round(job.parameters, bound, n);
    Job inner = job.inner(plan.parameters, round);
    plan.algorithm->run(inner);
    job.result.estimate = inner.result.estimate;
    const double measured = 1 - inner.result.estimate / static_cast<double>(n);
    // Once every index is classified, no further round can add anything.
    const bool complete = bound.samples() >= n;
    if (complete && measured == 0) {
      job.result.distance = {0, 0, true, round};
      return;
    }
    if (complete || bound.upper(measured) <= factor * bound.lower(measured)) {
      job.result.distance = range_around(measured, factor, round);
      return;
    }
    // On a sorted array the two ends never come within a factor of each other.
    const double ceiling = bound.upper(measured) + bound.overlooked();
    if (ceiling <= job.parameters.real("floor")) {
      job.result.distance = {0, ceiling, true, round};
      return;
    }
    const double lower = std::max(0.0, bound.lower(measured));
    job.result.distance = {lower, std::min(1.0, ceiling), lower == 0, round};
  }
}

/// A budget may end the loop before its first round does. So a part of it goes to the estimator
/// alone, which says nothing of its error.
void run_distance(Job& job) {
  constexpr double share_of_loop = 0.75;
  if (job.allowance() == Limits::none) return halving_loop(job);
  const Index n = job.array.size();
  Allowance reads(job.array.budget(), job.allowance());
  const Plan first = plan_round(job.parameters, first_bound(job.parameters), n);
  if (first.forecast.queries < share_of_loop * reads.left())
    reads.attempt(share_of_loop, [&] { halving_loop(job); });
  if (job.result.distance) return;
  const Plan plan = make_plan(job.parameters.text("estimator"),
                              {{"query_budget", std::max(1.0, reads.left())}}, n);
  Job inner = job.inner(plan.parameters, 0);
  plan.algorithm->run(inner);
  job.result.estimate = inner.result.estimate;
  job.result.distance = {0, 1, true, 0};
}

Forecast distance_forecast(const Settings& settings, Index n) {
  if (const double budget = query_budget(settings); budget != Limits::none) {
    return {budget, "at most",
            "measured, not proved: the range is wider than 1 + tau if the budget ends the loop"};
  }
  double queries = 0;
  for (ErrorBound bound = first_bound(settings);; bound.secondary /= 2) {
    queries += plan_round(settings, bound, n).forecast.queries;
    if (bound.samples() >= n || bound.upper(0) + bound.overlooked() <= settings.real("floor"))
      break;
  }
  return {settings.real("repeats") * queries, "on a sorted array; fewer as the distance grows",
          "measured, not proved: usually within a factor 1 + tau, but it can be further off"};
}

/// Whether the distance is shown to be at most the floor, by a lower bound on LIS / n.
bool is_below_floor(const Settings& settings, double lower) {
  return 1 - lower <= settings.real("floor");
}

/// Those answers whose `range_around` holds every distance that the bounds allow.
Range proved_distances(const Settings& settings, Range bounds) {
  if (is_below_floor(settings, bounds.low)) return bounds;
  const double half = short_of_one * std::sqrt(1 + settings.real("tau"));
  return {1 - (1 - bounds.high) * half, 1 - (1 - bounds.low) / half};
}

double distance_tolerance(const Settings& settings, double share) {
  const double measured = 1 - share;
  return std::max(measured * (1 - 1 / std::sqrt(1 + settings.real("tau"))),
                  settings.real("floor") - measured);
}

std::optional<Settings> stronger_distance(const Settings& settings, int times) {
  const double tau = std::ldexp(settings.real("tau"), -times);
  if (tau < least_tau) return std::nullopt;
  Settings stronger = settings;
  stronger.set("tau", tau);
  return stronger;
}

void restate_distance(const Settings& settings, Index n, Result& result) {
  const auto size = static_cast<double>(n);
  const auto distance = [&](double lis) { return (size - lis) / size; };
  const double measured = distance(result.estimate);
  const Interval interval = result.interval.value();
  const int rounds = result.distance.value_or(Distance{}).rounds;
  const bool is_tiny = is_below_floor(settings, shares_of(interval, n).low);
  if (interval.exact) {
    result.distance = {measured, measured, measured == 0, rounds};
  } else if (is_tiny || measured == 0 || !result.distance) {
    // A limit can end a run before it has measured anything.
    result.distance = {0, distance(interval.lower), true, rounds};
  } else {
    result.distance = range_around(measured, 1 + settings.real("tau"), rounds);
  }
}

}  // namespace

Algorithm distance_algorithm() {
  return {
      .name = "distance",
      .help = "the distance to monotonicity within a factor 1 + tau, by the paper's halving loop",
      .parameters = {{.name = "tau",
                      .help = "the relative error aimed at",
                      .min = least_tau,
                      .max = 1,
                      .fallback = 0.2,
                      .symbol = "tau"},
                     {.name = "floor",
                      .help = "a distance below this may be reported as 'at most'",
                      .min = 1e-9,
                      .max = 1,
                      .fallback = 2e-4},
                     {.name = "estimator",
                      .type = ParameterType::choice,
                      .help = "the algorithm inside the loop, with its practical preset",
                      .choices = {"guided", "improved", "basic"},
                      .fallback = "guided"},
                     repeats_parameter(),
                     query_budget_parameter()},
      .forecast = distance_forecast,
      .run = run_distance,
      .of_empty_array = {.distance = Distance{}},
      .target = Target{proved_distances, distance_tolerance, stronger_distance, restate_distance}};
}

}  // namespace sublis::detail
