#include "certificates/interval.hpp"

#include <algorithm>

#include "certificates/narrowing.hpp"

namespace sublis::detail {
namespace {

// These set the width and the cost of the interval. Its validity does not depend on them.
constexpr double widest_tolerance = 0.05;
constexpr double width_in_tolerances = 0.6;
constexpr double largest_stage = 4.5e7;
/// An array up to this length is solved, which is quicker than most intervals.
constexpr Index solved_size = Index{1} << 23;

void narrow(Bracket& bracket, const Plan& plan, const Repeat& estimate, const Job& job) {
  const Index n = job.array.size();
  if (!job.may_sample || (n <= solved_size && bracket.can_solve()))
    return bracket.solve(job.exact_lis);

  const std::optional<Target>& target = plan.algorithm->target;
  const double share = estimate.result.estimate / static_cast<double>(n);
  const double half_width =
      width_in_tolerances / 2 *
      std::min(widest_tolerance, target ? target->tolerance(plan.parameters, share) : 1);
  const Aim aim{.proved = [=](Range bounds) { return near_both(bounds, half_width); },
                .tolerance = [=](double) { return half_width; },
                .keeps_estimate = false};
  // An algorithm without a classifier borrows that of `guided`.
  const Plan walker = target ? plan : make_plan("guided", {}, n);
  Narrowing narrowing(bracket, walker, job, aim);
  target ? narrowing.start_from(estimate) : narrowing.estimate();
  narrowing.run([](double reads) { return reads <= largest_stage; });
}

}  // namespace

Parameter confidence_parameter() {
  return {.name = "confidence",
          .help = "the least probability with which an interval holds the LIS",
          .min = 0.5,
          .max = 0.999999999,
          .fallback = Options{}.confidence};
}

Interval narrow_interval(Bracket& bracket, const Plan& plan, const Repeat& estimate,
                         const Job& job) {
  try {
    narrow(bracket, plan, estimate, job);
    return bracket.interval();
  } catch (const LimitExceeded& stop) {
    const bool looks_sorted = estimate.result.estimate == static_cast<double>(job.array.size());
    const bool is_budgeted = stop.limit() == "queries" && job.allowance() != Limits::none;
    if (bracket.lost().value() == 0 && !looks_sorted && !is_budgeted) throw;
    Interval interval = bracket.interval();
    interval.limit = stop.limit();
    return interval;
  }
}

}  // namespace sublis::detail
