#pragma once

#include "procedures/practical/contest/side.hpp"

namespace sublis::detail {

/// The lengths by which a duel is judged, in strata.
struct Course {
  double span = 0;    ///< From its first point to its last.
  double reach = 0;   ///< See `reach_of`.
  double leeway = 0;  ///< The race may expect to lose its tolerated share of this.
};

/// How much a contest may expect to lose by a wrong choice, as a share of the width. That rises as
/// the contest spends its reads, so even a dead heat ends.
class Patience {
 public:
  Patience(const Worker& worker, const GridSample& sample);

  [[nodiscard]] double tolerated_share() const;

  /// The strata that a duel with this `leeway` may lose to a side that has had no probe at all.
  /// That soon stops rising. Refuting false rivals one by one is no dead heat, and the true line
  /// may be the last in the queue.
  [[nodiscard]] double untried_loss(double leeway) const;

 private:
  const Worker& worker_;
  double strata_;
  double error_;
  double allowance_;
  std::int64_t reads_before_;
};

/// Probes the two sides of a duel until the loss to be expected from taking the leader is
/// tolerable, and then settles both. Returns whether the challenger won.
bool challenger_wins(Side& holder, Side& challenger, const Course& course,
                     const Patience& patience);

}  // namespace sublis::detail
