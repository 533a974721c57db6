#include "sublis/estimate.hpp"

#include "algorithms/repeats.hpp"
#include "audit/losses.hpp"
#include "audit/trace.hpp"
#include "certificates/certify.hpp"
#include "certificates/interval.hpp"
#include "exact/exact.hpp"
#include "orders/rising.hpp"
#include "orders/untied.hpp"
#include "sublis/detail/parallel.hpp"

namespace sublis {
namespace detail {
namespace {

void require_servable(const Plan& plan, const Options& options, Inspection inspection) {
  checked_threads(options.threads);
  checked(confidence_parameter(), options.confidence);
  if (plan.forecast.refusal) throw InputError(*plan.forecast.refusal);
  if (options.certify) require_certifiable(plan);
  if (inspection.trace != nullptr && !plan.algorithm->tuning) {
    throw InputError("'" + plan.algorithm->name +
                     "' has no recursion to trace; name basic, improved or guided");
  }
  if (inspection.diagnosis != nullptr) require_diagnosable(plan);
}

Repeat timed_estimate(const Plan& plan, const Job& job) {
  Repeat run = median_repeat(plan, job);
  run.result.seconds = job.array.budget().seconds();
  run.result.queries = job.array.budget().queries();
  run.result.levels = job.tally.report();
  return run;
}

bool must_prove(const Plan& plan, const Options& options) {
  return plan.is_default || options.certify;
}

/// The estimate with its interval.
Repeat bounded_estimate(const Plan& plan, Job job, const Options& options) {
  if (job.array.size() == 0 || (is_exact(plan) && !must_prove(plan, options))) {
    Repeat run = timed_estimate(plan, job);
    const double lis = run.result.estimate;
    run.result.interval = {
        .lower = lis, .upper = lis, .confidence = options.confidence, .exact = true};
    run.result.certified = must_prove(plan, options);
    return run;
  }
  if (must_prove(plan, options)) {
    Repeat run = certify(plan, job, options);
    run.result.seconds = job.array.budget().seconds();
    run.result.levels = job.tally.report();
    return run;
  }
  Bracket bracket(job.array, options);
  job.lower = &bracket.kept();
  Repeat run = timed_estimate(plan, job);
  run.result.interval = narrow_interval(bracket, plan, run, job);
  return run;
}

/// Bounds need reads too, so an estimate that has any gets only a part of the `query_budget`.
Plan with_its_part_of_budget(const Plan& plan, const Options& options,
                             const CountingOracle& array) {
  constexpr double most_before_a_proof = 2e6;  // The proof refines the estimate as it needs.
  double reads = query_budget(plan.parameters) - array.budget().spent();
  if (reads == Limits::none) return plan;
  if (must_prove(plan, options)) {
    reads = std::min(reads / 2, most_before_a_proof);
  } else if (options.interval) {
    reads /= 2;
  }
  Settings parameters = plan.parameters;
  parameters.set("query_budget", std::max(1.0, reads));
  Plan part = make_plan(*plan.algorithm, parameters, array.size());
  part.is_default = plan.is_default;
  return part;
}

/// The estimate with any interval, all within the `query_budget`.
Repeat budgeted_estimate(const Plan& plan, const Job& job, Options options) {
  options.limits.queries = std::min(options.limits.queries, query_budget(plan.parameters));
  const Budget::Cap cap(job.array.budget(), options.limits.queries);
  const Plan part = with_its_part_of_budget(plan, options, job.array);
  return options.interval || must_prove(plan, options) ? bounded_estimate(part, job, options)
                                                       : timed_estimate(part, job);
}

/// A trace repeats the run's choices, so its reads do not count against the run's limit or budget.
Trace traced(const Plan& plan, const Repeat& run, const CountingOracle& array) {
  if (array.size() == 0 || !(run.finished || was_solved(run.result))) return {};
  Budget own({.seconds = array.budget().limits().seconds});
  Classifier classifier(array.charged_to(own), plan.algorithm->tuning(run.parameters), run.random);
  Trace trace = trace_of(classifier);
  trace.queries = own.queries();
  return trace;
}

/// A diagnosis reads the array many times over, so only the limit on time holds for it.
Diagnosis diagnosed(const Plan& plan, const Repeat& run, const CountingOracle& array) {
  Budget own({.seconds = array.budget().limits().seconds});
  const Result& result = run.result;
  try {
    if (array.size() == 0 || is_exact(plan) || was_solved(result)) {
      const auto lis = static_cast<Index>(result.estimate);
      return {.lis = lis, .good = lis};
    }
    if (!run.finished) return {.failure = "the run met its limit before it had an estimate"};
    Classifier classifier(array.charged_to(own), plan.algorithm->tuning(run.parameters),
                          run.random);
    return diagnosis_of(classifier, result.estimate);
  } catch (const LimitExceeded&) {
    return {.failure = "the diagnosis passed the limit on seconds"};
  }
}

/// One call of `estimate`.
struct Request {
  const Plan& plan;
  const Options& options;
  Inspection inspection;
  CountingOracle rising;  ///< The array, upside down if the order falls.
};

/// Runs the plan on `keys`, whose non-decreasing subsequences are those sought.
Result run_plan(const Request& request, const Oracle& keys, bool may_sample) {
  const Plan& plan = request.plan;
  const Options& options = request.options;
  const Inspection inspection = request.inspection;
  Budget& budget = request.rising.budget();
  const CountingOracle array(keys, budget);
  Tally tally;
  const int threads = usable_threads(options.threads);
  const bool strict = is_strict(options.order);
  const Job job{.array = array,
                .parameters = plan.parameters,
                .random = Random(options.seed),
                .threads = threads,
                .tally = tally,
                .exact_lis = [&] { return exact_length(request.rising, strict, threads); },
                .may_sample = may_sample};
  const Repeat run = budgeted_estimate(plan, job, options);
  Result result = run.result;
  result.memory = budget.peak_bytes();
  result.algorithm = plan.algorithm->name;
  result.parameters = plan.parameters;
  if (plan.is_default && plan.algorithm->tuning && was_solved(result)) {
    result.algorithm = "exact";
    result.parameters = {};
  }
  if (result.interval) result.interval->queries = budget.queries() - result.queries;

  if (inspection.trace != nullptr) *inspection.trace = traced(plan, run, array);
  if (inspection.diagnosis != nullptr) *inspection.diagnosis = diagnosed(plan, run, array);
  return result;
}

/// The longest array that is solved because it cannot be sampled in a strict order. On a longer
/// one, `exact` would take hours and might need more than 128 GB.
constexpr Index most_solved = Index{1} << 34;

/// Runs an estimator on keys that have no ties. If a value has no room in them, the whole array
/// must be read, and any bounds then come from solving it: the first try has used up their risk.
Result run_untied(const Request& request, const Oracle& array) {
  Budget& budget = request.rising.budget();
  if (query_budget(request.plan.parameters) <= window_sample_size) {
    throw ParameterError("query_budget", "must be above " + std::to_string(window_sample_size) +
                                             ", which a strict order reads to break ties");
  }
  const bool only_solves =
      must_prove(request.plan, request.options) && request.inspection.trace == nullptr;
  try {
    return run_plan(request, *untied_by_window(array, budget), /*may_sample=*/true);
  } catch (const NoRoomForValue&) {
    const bool is_affordable =
        static_cast<double>(array.size()) < query_budget(request.plan.parameters) - budget.spent();
    if (!is_affordable || array.size() > (only_solves ? most_solved : most_ranked))
      throw no_room_error(request.plan.algorithm->name, request.options.order);
  }
  if (only_solves) return run_plan(request, array, /*may_sample=*/false);
  Result result = run_plan(request, *untied_by_rank(array, budget), /*may_sample=*/false);
  result.ranked = true;
  return result;
}

}  // namespace

void require_diagnosable(const Plan& plan) {
  if (plan.algorithm->tuning || is_exact(plan)) return;
  throw InputError("'" + plan.algorithm->name +
                   "' has no recursion to diagnose; name basic, improved or guided");
}

Result inspected_estimate(const Oracle& array, const Options& options, Inspection inspection) {
  return planned_estimate(make_plan(options.algorithm, options.parameters, array.size()), array,
                          options, inspection);
}

Result planned_estimate(const Plan& plan, const Oracle& array, const Options& options,
                        Inspection inspection) {
  require_servable(plan, options, inspection);
  Budget budget(options.limits);
  const RisingView rising(array, options.order);
  const Request request{plan, options, inspection, {rising.array(), budget}};
  const bool is_cheap_to_solve = (array.size() <= auto_exact_size || array.was_read_whole()) &&
                                 static_cast<double>(array.size()) <= query_budget(plan.parameters);
  const bool may_sample = !is_exact(plan) && array.size() > 0 &&
                          !(plan.is_default && is_cheap_to_solve && inspection.trace == nullptr);
  return may_sample && is_strict(options.order) ? run_untied(request, rising.array())
                                                : run_plan(request, rising.array(), may_sample);
}

}  // namespace detail

Result estimate(const Oracle& array, const Options& options) {
  return detail::inspected_estimate(array, options, {});
}

}  // namespace sublis
