#include "algorithms/interval.hpp"

#include <algorithm>

#include "algorithms/repeats.hpp"

namespace sublis::detail {
namespace {

// These set the width and the cost of the interval. Its validity does not depend on them.
constexpr double widest_tolerance = 0.05;
/// In tolerances: how near each bound should come to the mean of the walks. Their sum is the width
/// aimed at.
constexpr double aim_below = 0.2;
constexpr double aim_above = 0.4;
constexpr int most_rounds = 3;
constexpr double reads_of_walks = 1.5e7;  ///< At the widest tolerance.
constexpr double most_reads_of_walks = 1e8;
constexpr double reads_of_rough_walks = 1e7;

/// Makes the lower bound follow a classifier of `guided`.
void borrow_classifier(double delta, const Job& job) {
  const Plan guided = make_plan("guided", {{"delta", delta}}, job.array.size());
  median_repeat(guided,
                job.inner(guided.parameters, RunStream::further_estimates, job.lower->round()));
}

void add_walks(Bracket& bracket, double margin, double reads) {
  while (!bracket.lower().is_within(margin)) {
    const double cost = bracket.lower().add_walks(reads);
    if (cost == 0) return;
    reads -= cost;
    bracket.show_progress();
  }
}

/// Returns the mean score of the walks that gave the bound.
double raise_lower_bound(Bracket& bracket, double tolerance, const Job& job) {
  LowerBound& lower = bracket.lower();
  add_walks(bracket, aim_below * tolerance,
            std::min(most_reads_of_walks, reads_of_walks * widest_tolerance / tolerance));
  const double mean = lower.mean();
  const double bound = lower.share();
  if (lower.is_within(widest_tolerance / 2)) return mean;
  lower.start_over();
  borrow_classifier(rough_delta, job);
  add_walks(bracket, aim_below * tolerance, reads_of_rough_walks);
  return lower.share() > bound ? lower.mean() : mean;
}

void narrow(Bracket& bracket, double tolerance, const Job& job) {
  const LowerBound& lower = bracket.lower();
  UpperBound& upper = bracket.upper();
  double mean_of_walks = 0;
  while (upper.rounds() < most_rounds) {
    if (static_cast<double>(job.array.size()) <= upper.next_reads() && bracket.can_solve()) {
      return bracket.solve();
    }
    if (!lower.has_classifier()) borrow_classifier(widest_tolerance, job);
    const double before = upper.share();
    const bool settled = upper.run_round(tolerance / 8, [&] {
      bracket.show_progress();
      return true;
    });
    if (upper.rounds() == 1) mean_of_walks = raise_lower_bound(bracket, tolerance, job);

    const bool narrow_enough =
        upper.share() - lower.share() <= (aim_below + aim_above) * tolerance ||
        upper.share() - mean_of_walks <= aim_above * tolerance;
    const bool stuck = settled && upper.rounds() > 1 && before - upper.share() < tolerance / 16;
    if (narrow_enough || stuck) return;
  }
}

}  // namespace

Parameter confidence_parameter() {
  return {.name = "confidence",
          .help = "the least probability with which an interval holds the LIS",
          .min = 0.5,
          .max = 0.999999999,
          .fallback = Options{}.confidence};
}

Interval narrow_interval(Bracket& bracket, const Plan& plan, double estimate, const Job& job) {
  double tolerance = widest_tolerance;
  if (const auto& target = plan.algorithm->target) {
    const double share = estimate / static_cast<double>(job.array.size());
    tolerance = std::min(tolerance, target->tolerance(plan.parameters, share).below);
  }
  try {
    narrow(bracket, tolerance, job);
    return bracket.interval();
  } catch (const LimitExceeded& stop) {
    if (!bracket.upper().mean()) throw;
    Interval interval = bracket.interval();
    interval.limit = stop.limit();
    return interval;
  }
}

}  // namespace sublis::detail
