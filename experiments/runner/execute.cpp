#include "runner/execute.hpp"

#include "programs/rival.hpp"
#include "sublis/detail/orders.hpp"

namespace sublis::experiments {

Record execute(const Run& run, const Means& means, Truths& truths) {
  if (run.failure) std::rethrow_exception(run.failure);
  const Order order = run.method.question.order;
  const Options options{.seed = run.seed,
                        .interval = run.method.question.interval,
                        .threads = means.threads,
                        .limits = means.limits,
                        .certify = run.method.question.certify,
                        .confidence = run.method.question.confidence,
                        .progress =
                            [&](const Interval& interval) {
                              if (means.watch != nullptr) means.watch->note(interval);
                            },
                        // An array without ties needs none broken, so it is served at any length.
                        .order = run.instance.distinct ? detail::with_ties(order) : order};
  Record record{.run = run};
  Rival rival(run.method.program);
  const auto start = std::chrono::steady_clock::now();
  try {
    const detail::Plan& plan = *run.method.plan;
    const Oracle& array = means.watch != nullptr ? *means.watch : *run.instance.array;
    record.result = run.method.program
                        ? rival.estimate(plan, array, options, means.inspection)
                        : detail::planned_estimate(plan, array, options, means.inspection);
  } catch (const LimitExceeded& stop) {
    record.status = Status::limit;
    record.cause = stop.limit();
    record.result.queries = stop.queries();
    record.result.seconds = seconds_since(start);
    record.end_of_stderr = rival.end_of_stderr();
  }
  if (means.counts_pages) record.pages = detail::pages_of(*run.instance.array);
  record.truth = truths.of(run.instance, order);
  run.require_unchanged_files();
  return record;
}

Record execute_or_record_failure(const Run& run, const Means& means, Truths& truths) {
  try {
    return execute(run, means, truths);
  } catch (const std::exception& failure) {
    run.require_unchanged_files();
    const auto* of_program = dynamic_cast<const ProgramFailure*>(&failure);
    return {.run = run,
            .status = Status::error,
            .cause = failure.what(),
            .end_of_stderr = of_program != nullptr ? of_program->end_of_stderr() : ""};
  }
}

}  // namespace sublis::experiments
