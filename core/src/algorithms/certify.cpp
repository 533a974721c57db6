#include "algorithms/certify.hpp"

#include <algorithm>
#include <numeric>

namespace sublis::detail {
namespace {

/// What a stronger estimate is expected to cost, in times the last.
constexpr double cost_of_raising = 4;
/// A stronger estimate is broken off at so many times the reads of the round that it went before.
constexpr double overdraft = 2;
/// In reads. Thousands of such walks cost more than a try with a rough classifier.
constexpr double costly_walk = 1e5;

class Certification {
 public:
  Certification(Bracket& bracket, const Plan& plan, const Job& job)
      : bracket_(bracket),
        plan_(plan),
        target_(plan.algorithm->target.value()),
        job_(job),
        budget_(job.array.budget()),
        n_(static_cast<double>(job.array.size())),
        best_{stream_of_repeat(job.random, 0), {}, plan.parameters, false} {}

  Repeat run() {
    std::string limit;
    try {
      while (!loose_side().empty()) step_or_solve();
    } catch (const LimitExceeded& stop) {
      limit = stop.limit();
    }
    Result& result = best_.result;
    result.loose = loose_side();
    result.certified = result.loose.empty();
    result.estimate = estimate();
    result.queries = estimate_reads_;
    result.interval = bracket_.interval();
    if (!result.certified) result.interval->limit = limit;
    if (target_.restate) target_.restate(plan_.parameters, job_.array.size(), result);
    return best_;
  }

 private:
  /// The estimator's answer, moved into the interval if it lies outside.
  [[nodiscard]] double estimate() const {
    const Interval interval = bracket_.interval();
    return std::clamp(best_.result.estimate, interval.lower, interval.upper);
  }

  [[nodiscard]] Tolerance tolerance() const {
    return target_.tolerance(plan_.parameters, estimate() / n_);
  }

  [[nodiscard]] bool lower_is_loose() const {
    return estimate() - bracket_.interval().lower > tolerance().below * n_;
  }
  [[nodiscard]] bool upper_is_loose() const {
    return bracket_.interval().upper - estimate() > tolerance().above * n_;
  }

  [[nodiscard]] std::string loose_side() const {
    if (bracket_.interval().exact) return "";
    if (estimates_ == 0) return "both";
    if (lower_is_loose()) return upper_is_loose() ? "both" : "lower";
    return upper_is_loose() ? "upper" : "";
  }

  /// The upper bound's first round is cheap, so it goes first: a limit then finds both sides
  /// bounded.
  [[nodiscard]] bool walks_are_due() const {
    return lower_is_loose() && (bracket_.upper().rounds() > 0 || !upper_is_loose());
  }

  /// Sampling may take n reads, and leaves as many for `exact` if the limits allow that. Then the
  /// array is read whole, which succeeds or meets a limit. So no run takes more than 2 n reads.
  void step_or_solve() {
    const double limit = budget_.limits().queries;
    const bool solvable = bracket_.can_solve();
    const double allowed = solvable ? std::min(n_, limit - n_) : n_;
    const double needed =
        solvable ? static_cast<double>(budget_.queries()) + least_reads_to_go() : 0;
    if (!is_exact(plan_) && needed <= allowed) {
      try {
        const Budget::Cap cap(budget_, allowed);
        return step();
      } catch (const LimitExceeded& stop) {
        if (!met_cap(stop, allowed) && (!solvable || stop.limit() == "seconds")) throw;
      }
    }
    charged_to_estimate([&] { bracket_.solve(); });
  }

  [[nodiscard]] double least_reads_to_go() const {
    return estimates_ == 0 ? plan_.forecast.queries + bracket_.upper().next_reads() / 4 : 0;
  }

  void step() {
    if (estimates_ == 0) {
      estimate_with(plan_);
    } else if (walks_are_due()) {
      walks_are_too_costly() ? try_rough_estimate() : add_walks();
    } else if (estimate_may_be_unlucky()) {
      add_walks();
    } else if (const std::optional<Plan> stronger = stronger_plan()) {
      try_stronger_estimate(*stronger);
    } else {
      bracket_.upper().run_round(tolerance().above / 8, [&] {
        bracket_.show_progress();
        return upper_is_loose();
      });
    }
    bracket_.show_progress();
  }

  /// A gap above the estimate may be mere chance in its few walks. The lower bound need not show
  /// that, since it may come from an earlier classifier. So the walks go on while their own margin
  /// is wide, and while they are cheap beside the upper bound's next round.
  [[nodiscard]] bool estimate_may_be_unlucky() const {
    const LowerBound& lower = bracket_.lower();
    return bracket_.upper().rounds() > 0 && lower.has_classifier() && !broke_off_ &&
           !lower.is_settled(tolerance().below / 2) &&
           lower.next_reads() < bracket_.upper().next_reads() / 2;
  }

  /// Null if the upper bound has the turn. It does if more of its terms would be enough. Otherwise
  /// a gap above the estimate does not show whose fault it is, and the cheaper try goes first.
  [[nodiscard]] std::optional<Plan> stronger_plan() const {
    const UpperBound& upper = bracket_.upper();
    const bool needs_only_terms =
        upper.mean().value_or(0) - estimate() / n_ <= tolerance().above / 2;
    if (needs_only_terms || upper.next_reads() <= reads_to_raise_) return std::nullopt;
    const std::optional<Settings> overrides = target_.stronger(plan_.parameters, raises_ + 1);
    if (!overrides) return std::nullopt;
    Plan stronger = make_plan(plan_.algorithm->name, *overrides, job_.array.size());
    if (stronger.forecast.refusal || upper.next_reads() <= stronger.forecast.queries) {
      return std::nullopt;
    }
    return stronger;
  }

  void estimate_with(const Plan& plan) {
    const std::int64_t before = estimate_reads_;
    charged_to_estimate([&] {
      if (estimates_ == 0) {
        best_ = median_repeat(plan, job_);
      } else {
        bracket_.lower().start_over();
        const Job further = job_.inner(plan.parameters, RunStream::further_estimates, estimates_);
        best_ = median_repeat(plan, further);
      }
    });
    ++estimates_;
    reads_to_raise_ = cost_of_raising * static_cast<double>(estimate_reads_ - before);
  }

  /// It may cost thousands of times what was expected. Then the present estimate stays, and the
  /// upper bound has a round before the next try, which draws fresh bits.
  void try_stronger_estimate(const Plan& plan) {
    const double round = bracket_.upper().next_reads();
    const double allowed = static_cast<double>(budget_.queries()) + overdraft * round;
    try {
      const Budget::Cap cap(budget_, allowed);
      estimate_with(plan);
      ++raises_;
      broke_off_ = false;
    } catch (const LimitExceeded& stop) {
      if (!met_cap(stop, allowed)) throw;
      ++estimates_;
      broke_off_ = true;
      reads_to_raise_ = overdraft * round;
    }
  }

  /// Whether a cap at `allowed` reads, which has been lifted, was the cause of `stop`.
  [[nodiscard]] bool met_cap(const LimitExceeded& stop, double allowed) const {
    return stop.limit() == "queries" && allowed < budget_.limits().queries;
  }

  [[nodiscard]] bool walks_are_too_costly() const {
    const double below = tolerance().below;
    return estimates_ == 1 && !tried_rough_ && plan_.algorithm->tuning && below < rough_delta / 2 &&
           bracket_.lower().reads_a_walk() > costly_walk &&
           estimate() - bracket_.interval().lower > 1.5 * below * n_;
  }

  /// Keeps a rough estimate only if it is nearer to the present one than to the lower bound. Its
  /// walks make that choice, so none of them is bet on.
  void try_rough_estimate() {
    tried_rough_ = true;
    const Plan plan = make_plan(plan_.algorithm->name, {{"delta", rough_delta}}, job_.array.size());
    LowerBound trial(job_.array, 1);  // It only holds the classifier: its bound is never read.
    Job job = job_.inner(plan.parameters, RunStream::further_estimates, 0);
    job.lower = &trial;
    Repeat rough = best_;
    charged_to_estimate([&] { rough = median_repeat(plan, job); });
    if (rough.result.estimate < std::midpoint(bracket_.interval().lower, estimate())) return;
    bracket_.lower().take_classifier_of(trial);
    best_ = rough;
  }

  /// The further walks refine the estimate too, which may have been too high by chance.
  void add_walks() {
    bracket_.lower().add_walks(Limits::none);
    best_.result.estimate = bracket_.lower().mean() * n_;
  }

  template <class Work>
  void charged_to_estimate(Work work) {
    const std::int64_t before = budget_.queries();
    try {
      work();
    } catch (const LimitExceeded&) {
      estimate_reads_ += budget_.queries() - before;
      throw;
    }
    estimate_reads_ += budget_.queries() - before;
  }

  Bracket& bracket_;
  const Plan& plan_;
  const Target& target_;
  const Job& job_;
  Budget& budget_;
  double n_;
  Repeat best_;
  int estimates_ = 0;
  int raises_ = 0;
  std::int64_t estimate_reads_ = 0;
  double reads_to_raise_ = 0;  ///< What a stronger estimate is expected to cost.
  bool tried_rough_ = false;
  bool broke_off_ = false;  ///< Whether the lower bound's classifier is one that proved too costly.
};

}  // namespace

void require_certifiable(const Plan& plan) {
  if (plan.algorithm->target) return;
  throw ParameterError("certify", "'" + plan.algorithm->name +
                                      "' has no target error to certify; ask for an interval "
                                      "instead, or name basic, improved, guided or distance");
}

Repeat certify(Bracket& bracket, const Plan& plan, const Job& job) {
  return Certification(bracket, plan, job).run();
}

}  // namespace sublis::detail
