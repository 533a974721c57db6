#include "algorithms/interval.hpp"

#include <algorithm>

#include "algorithms/repeats.hpp"

namespace sublis::detail {
namespace {

// These set the width and the cost of the interval. Its validity does not depend on them.
constexpr double widest_tolerance = 0.05;
constexpr double reads_of_walks = 2.5e7;  ///< Or as many as the estimate took.
constexpr int most_rounds = 3;

/// An algorithm without a good set of its own borrows that of `guided`.
void borrow_classifier(const Job& job) {
  const Plan guided = make_plan("guided", {}, job.array.size());
  median_repeat(guided, job.inner(guided.parameters, RunStream::further_estimates));
}

void add_walks(Bracket& bracket, double margin, double reads, const Budget& budget) {
  LowerBound& lower = bracket.lower();
  const double end = static_cast<double>(budget.queries()) + reads;
  while (!lower.is_within(margin) && lower.add_walks(end - static_cast<double>(budget.queries()))) {
    bracket.show_progress();
  }
}

void narrow(Bracket& bracket, double tolerance, const Job& job) {
  const Budget& budget = job.array.budget();
  const double walk_reads = std::max(reads_of_walks, static_cast<double>(budget.queries()));
  const LowerBound& lower = bracket.lower();
  UpperBound& upper = bracket.upper();
  while (upper.rounds() < most_rounds) {
    if (static_cast<double>(job.array.size()) <= upper.next_reads() && bracket.can_solve()) {
      return bracket.solve();
    }
    if (!lower.has_classifier()) borrow_classifier(job);
    const double before = upper.share();
    upper.run_round(tolerance / 8, [&] {
      bracket.show_progress();
      return true;
    });
    if (upper.rounds() == 1) add_walks(bracket, tolerance / 4, walk_reads, budget);

    const bool narrow_enough = upper.share() - lower.share() <= 0.6 * tolerance ||
                               upper.share() - lower.mean() <= 0.4 * tolerance;
    const bool stuck = upper.rounds() > 1 && before - upper.share() < tolerance / 16;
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
    tolerance = std::min(tolerance, target->tolerance(plan.parameters, share));
  }
  try {
    narrow(bracket, tolerance, job);
    return bracket.interval();
  } catch (const LimitExceeded& stop) {
    if (!bracket.upper().is_measured()) throw;
    Interval interval = bracket.interval();
    interval.limit = stop.limit();
    return interval;
  }
}

}  // namespace sublis::detail
