#include "certificates/certify.hpp"

#include <algorithm>

#include "certificates/narrowing.hpp"

namespace sublis::detail {
namespace {

/// A sampled read takes about as long as `exact` takes for so many elements of an orderly array.
constexpr double elements_a_read = 32;
/// No more memory than this is spent on `exact` only to save time.
constexpr double most_bytes_to_save_time = 0x1p32;
/// Beside the estimate, hardly any certificate takes fewer reads.
constexpr double fewest_reads = 1e5;

/// The reads that sampling may have made in all before it gives way to `exact`: n, or about as many
/// as take the time of `exact` for a default answer, or what leaves it room within the limit. It
/// can fall as the run goes on, since only the upper bound shows how little memory `exact` needs.
double reads_before_solving(const Plan& plan, const Bracket& bracket, double n, double limit) {
  if (!bracket.can_solve()) return n;
  const bool saves_time =
      plan.is_default && bracket.interval().upper * sizeof(Value) <= most_bytes_to_save_time;
  return std::min(saves_time ? n / elements_a_read : n, limit - n);
}

/// Returns false where sampling gives way to `exact`.
bool prove_by_sampling(const Plan& plan, const Job& job, Bracket& bracket, Narrowing& narrowing) {
  Budget& budget = job.array.budget();
  const auto n = static_cast<double>(job.array.size());
  const auto left = [&, limit = budget.limits().queries] {
    return reads_before_solving(plan, bracket, n, limit) - budget.spent();
  };
  const double allowed = left();
  const double forecast = plan.algorithm->tuning ? plan.forecast.queries : 0;
  if (bracket.can_solve() && allowed < forecast + fewest_reads) return false;

  bool proved = false;
  try {
    within_reads(budget, allowed, [&] {
      narrowing.estimate();
      proved = narrowing.run([&](double stage) { return stage <= n && left() > 0; });
    });
  } catch (const LimitExceeded& stop) {
    if (stop.limit() == "seconds" || !bracket.can_solve()) throw;
  }
  return proved;
}

/// Moves the estimate as little as it takes to lie within the bounds and, if they allow, to be
/// proved.
void settle(Result& result, const Interval& interval, Range proved, double n) {
  result.certified = proved.low <= proved.high;
  if (result.certified)
    result.estimate = std::clamp(result.estimate, proved.low * n, proved.high * n);
  result.estimate = std::clamp(result.estimate, interval.lower, interval.upper);
  if (result.certified) return;
  const bool upper = result.estimate < proved.low * n;
  const bool lower = result.estimate > proved.high * n;
  result.loose = upper ? "upper" : "lower";
  if (upper == lower) result.loose = "both";
}

}  // namespace

void require_certifiable(const Plan& plan) {
  if (plan.algorithm->target) return;
  throw ParameterError("certify", "'" + plan.algorithm->name +
                                      "' has no target error to certify; ask for an interval "
                                      "instead, or name basic, improved, guided or distance");
}

Repeat certify(const Plan& plan, const Job& job, const Options& options) {
  const Target& target = plan.algorithm->target.value();
  const Aim aim{[&](Range bounds) { return target.proved(plan.parameters, bounds); },
                [&](double answer) { return target.tolerance(plan.parameters, answer); }};
  Bracket bracket(job.array, options);
  Narrowing narrowing(bracket, plan, job, aim);
  std::int64_t solving_reads = 0;
  std::string limit;
  try {
    if (!job.may_sample || !prove_by_sampling(plan, job, bracket, narrowing)) {
      const ReadCount count(job.array.budget(), solving_reads);
      bracket.solve(job.exact_lis);
    }
  } catch (const LimitExceeded& stop) {
    limit = stop.limit();
  }

  Repeat run = narrowing.best().value_or(
      Repeat{stream_of_repeat(job.random, 0), {}, plan.parameters, /*finished=*/false});
  Result& result = run.result;
  const Index n = job.array.size();
  Interval interval = bracket.interval();
  Range proved = shares_of(interval, n);
  // Bounds without an estimate are taken to prove nothing.
  if (!interval.exact) proved = run.finished ? aim.proved(proved) : Range{2, -1};
  settle(result, interval, proved, static_cast<double>(n));
  if (!result.certified) {
    if (!options.certify) throw LimitExceeded(limit, job.array.budget().queries());
    interval.limit = limit;
  }
  result.interval = interval;
  result.queries = narrowing.estimate_reads() + solving_reads;
  if (target.restate) target.restate(plan.parameters, n, result);
  return run;
}

}  // namespace sublis::detail
