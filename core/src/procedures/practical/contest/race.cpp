#include "procedures/practical/contest/race.hpp"

#include <algorithm>
#include <cmath>
#include "procedures/practical/contest/care.hpp"
#include "procedures/practical/contest/constants.hpp"

namespace sublis::detail {
namespace {

// The losses below are in strata.

/// A line is more often wholly true or false than half of each. So untried points, which `guess`
/// counts half, may count wholly for the other side and not at all for the leader.
double loss_by_untried(const Side& leader, const Side& other) {
  const double untried = leader.untried() + other.untried();
  return untried > 0 ? other.known().guess - leader.known().guess + untried / 2 : 0;
}

/// The loss to be expected because the other side may be the better one.
double loss_by_chance(const Side& leader, const Side& other) {
  const double margin = std::min(leader.known().mass - other.known().mass,
                                 leader.known().guess - other.known().guess);
  const double deviation = std::sqrt(leader.known().variance + other.known().variance);
  const double rest = std::max(0.0, 1 - std::fabs(margin) / deviation / sure_lead);
  return std::max(0.0, -margin) + loss_at_a_tie * deviation * rest * rest * rest * rest;
}

/// The leader may be false between its probes, just where the other side is true. Untried points
/// count wholly here, so that one lucky probe of the leader does not end the race.
double loss_between_probes(const Side& leader, const Side& other) {
  return (other.known().mass + other.untried() / 2) /
         (unseen_parts * static_cast<double>(leader.known().probes + 1));
}

/// Where the leader is known to be false in places, the other side may be true in one of them.
double loss_in_false_places(const Side& leader, const Side& other) {
  const auto probes = static_cast<double>(std::min(leader.known().probes, other.known().probes));
  return other.size() * std::sqrt(leader.known().spread) / (unseen_parts * (probes + 1));
}

/// Where the sides are true only in patches, a chain may do best to change back and forth. That
/// shows only once the probes lie closer than the reach, which is the price of a change.
double loss_by_patches(const Side& leader, const Side& other, const Course& course) {
  const auto probes = static_cast<double>(std::min(leader.known().probes, other.known().probes));
  if (probes * course.reach >= probes_a_reach * course.span) return 0;
  const double patchiness =
      std::sqrt(leader.known().spread + other.known().spread) - true_lines_spread;
  return std::max(0.0, patchiness) *
         std::min({leader.size() / 2, other.size() / 2, other.known().seen});
}

/// The side whose next probe does most against a loss beyond `patience`, or null if there is none.
Side* side_to_probe(Side& leader, Side& other, const Course& course, const Patience& patience) {
  const double tolerated = patience.tolerated_share() * course.leeway;
  if (loss_by_untried(leader, other) > patience.untried_loss(course.leeway)) {
    return leader.untried() >= other.untried() ? &leader : &other;
  }
  if (loss_by_chance(leader, other) > tolerated) {
    return leader.probe_value() >= other.probe_value() ? &leader : &other;
  }
  // If the other side proves false, nothing can hide in the leader's gaps. So it gets some too.
  if (std::max({loss_between_probes(leader, other), loss_in_false_places(leader, other),
                loss_by_patches(leader, other, course)}) > tolerated) {
    return leader.known().probes <= other.known().probes ? &leader : &other;
  }
  return nullptr;
}

}  // namespace

Patience::Patience(const Worker& worker, const GridSample& sample)
    : worker_(worker),
      strata_(sample.strata()),
      error_(careful_error(worker, sample.box)),
      allowance_(careful_queries(worker, sample.box)),
      reads_before_(worker.tally.queries()) {}

double Patience::tolerated_share() const {
  const double spent = static_cast<double>(worker_.tally.queries() - reads_before_) / allowance_;
  return error_ * (1 + spent * spent);
}

double Patience::untried_loss(double leeway) const {
  // Within a probe, the cost of trying every rival would multiply from one depth to the next. So
  // only a rival that matters to the whole box is sure of its turn there, and those are few.
  const double measure = worker_.effort.depth > 0 ? std::max(leeway, strata_) : leeway;
  return std::min(tolerated_share() * leeway,
                  untried_tolerance * worker_.effort.contest_error * measure);
}

bool challenger_wins(Side& holder, Side& challenger, const Course& course,
                     const Patience& patience) {
  // As far as a challenger was picked for the probes of earlier races, their luck is held against
  // it.
  const auto overtakes = [&] {
    const Appraisal held = holder.known();
    const Appraisal own = challenger.known();
    const double luck = challenger.settled_share() * std::sqrt(held.variance + own.variance);
    return own.guess > held.guess + luck;
  };
  // A check ends a race soon. Between close sides that would be before their patches have shown.
  const bool far_apart = course.reach >= reach_for_a_check * course.span;
  const auto probe = [&](Side& side) {
    return (far_apart && side.check(patience.tolerated_share() * course.leeway)) ||
           side.probe(probe_reach_share * course.reach);
  };
  for (;;) {
    Side* next = overtakes() ? side_to_probe(challenger, holder, course, patience)
                             : side_to_probe(holder, challenger, course, patience);
    if (next == nullptr || !(probe(*next) || probe(next == &holder ? challenger : holder))) break;
  }
  const bool wins = overtakes();
  holder.settle(wins);
  challenger.settle(!wins);
  return wins;
}

}  // namespace sublis::detail
