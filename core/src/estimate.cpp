#include "sublis/estimate.hpp"

#include "algorithms/certify.hpp"
#include "algorithms/interval.hpp"
#include "algorithms/repeats.hpp"
#include "algorithms/trace.hpp"
#include "audit/losses.hpp"
#include "orders/rising.hpp"
#include "orders/untied.hpp"
#include "sublis/detail/parallel.hpp"

namespace sublis {
namespace detail {
namespace {

void require_servable(const Plan& plan, const Options& options, Inspection inspection) {
  if (options.threads < 1 || options.threads > max_threads) {
    throw ParameterError("threads", "must be between 1 and " + std::to_string(max_threads) +
                                        ", not " + std::to_string(options.threads));
  }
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

/// The estimate with its interval.
Repeat bounded_estimate(const Plan& plan, Job job, const Options& options) {
  if (job.array.size() == 0 || (is_exact(plan) && (!options.certify || job.strict))) {
    Repeat run = timed_estimate(plan, job);
    const double lis = run.result.estimate;
    run.result.interval = {
        .lower = lis, .upper = lis, .confidence = options.confidence, .exact = true};
    run.result.certified = options.certify;
    return run;
  }
  Bracket bracket(job.array, options);
  job.lower = &bracket.lower();
  if (options.certify) {
    Repeat run = certify(bracket, plan, job);
    run.result.seconds = job.array.budget().seconds();
    run.result.levels = job.tally.report();
    return run;
  }
  Repeat run = timed_estimate(plan, job);
  run.result.interval = narrow_interval(bracket, plan, run.result.estimate, job);
  return run;
}

/// A diagnosis reads the array many times over, so only the limit on time holds for it.
Diagnosis diagnosed(const Plan& plan, const Repeat& run, const CountingOracle& array) {
  Budget own({.seconds = array.budget().limits().seconds});
  const Result& result = run.result;
  try {
    if (array.size() == 0 || is_exact(plan) || was_solved(result)) {
      return diagnosis_of_exact(array.charged_to(own), static_cast<Index>(result.estimate));
    }
    if (!run.finished) return {.failure = "the run met its limit before it had an estimate"};
    Classifier classifier(array.charged_to(own), plan.algorithm->tuning(run.parameters),
                          run.random);
    return diagnosis_of(classifier, result.estimate);
  } catch (const LimitExceeded&) {
    return {.failure = "the diagnosis passed the limit on seconds"};
  }
}

/// Seeks a rising subsequence of `array`, with ties unless it is `strict`.
Result run_plan(const Plan& plan, const CountingOracle& array, bool strict, const Options& options,
                Inspection inspection) {
  const Budget& budget = array.budget();
  Tally tally;
  const Job job{.array = array,
                .parameters = plan.parameters,
                .random = Random(options.seed),
                .threads = usable_threads(options.threads),
                .tally = tally,
                .strict = strict};
  const Repeat run = options.interval || options.certify ? bounded_estimate(plan, job, options)
                                                         : timed_estimate(plan, job);
  Result result = run.result;
  result.algorithm = plan.algorithm->name;
  result.parameters = plan.parameters;
  if (result.interval) result.interval->queries = budget.queries() - result.queries;

  if (inspection.trace != nullptr && array.size() > 0) {
    const std::int64_t before = budget.queries();
    Classifier classifier(job.array, plan.algorithm->tuning(run.parameters), run.random);
    *inspection.trace = trace_of(classifier);
    inspection.trace->queries = budget.queries() - before;
  }
  if (inspection.diagnosis != nullptr) *inspection.diagnosis = diagnosed(plan, run, array);
  return result;
}

/// Runs an estimator on keys that have no ties.
Result run_untied(const Plan& plan, const Oracle& array, Budget& budget, const Options& options,
                  Inspection inspection) {
  try {
    return run_plan(plan, {*untied_by_window(array, budget), budget}, false, options, inspection);
  } catch (const NoRoomForValue&) {
    if (array.size() > most_ranked) throw no_room_error(plan.algorithm->name, options.order);
  }
  Result result =
      run_plan(plan, {*untied_by_rank(array, budget), budget}, false, options, inspection);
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
  const bool strict = is_strict(options.order) && array.size() > 0;
  if (strict && !is_exact(plan))
    return run_untied(plan, rising.array(), budget, options, inspection);
  return run_plan(plan, {rising.array(), budget}, strict, options, inspection);
}

}  // namespace detail

Result estimate(const Oracle& array, const Options& options) {
  return detail::inspected_estimate(array, options, {});
}

}  // namespace sublis
