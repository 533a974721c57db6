#pragma once

#include <optional>
#include <span>

#include "procedures/practical/lines/grid_sample.hpp"

namespace sublis::detail {

/// What the probes on a chain say of the LIS that it stands for, in strata.
struct Appraisal {
  double mass = 0;      ///< The estimate, drawn toward what was believed before the probes.
  double variance = 0;  ///< Of that estimate.
  double seen = 0;      ///< The estimate from the probes alone; 0 without any.
  double guess = 0;     ///< The best of the two to choose by: `seen`, unless more is known than it.
  double spread = 0;    ///< The variance of the worths that the probes found.
  Index probes = 0;
};

/// What one contest has learnt of the points of its sample. A point's worth is the LIS that it
/// stands for, in strata: about 1 on a true line, and about 0 on one that falls at a finer scale.
/// Its tables lie in the worker's scratch arena.
class Evidence {
 public:
  /// The terminal box lies at `level`, so probes are evaluated one level below that. `by_value` is
  /// the `value_order` of the sample.
  Evidence(Worker& worker, const GridSample& sample, std::span<const Index> by_value, int level);

  /// Probes `chain` around a point of its `part`, where that has been probed least. False if no
  /// place is left. A probe evaluates a box along the chain, of at most `widest` strata where a
  /// single step is no wider: a wider box could hold a rival, and take its credit.
  bool probe(Chain chain, Chain part, double widest);

  /// Checks a `part` of `chain`, with `tolerated` as for `spots_for`. If it passes, each spot
  /// counts as a probe.
  bool check(Chain chain, Chain part, double tolerated);

  /// The points of `chain` are all settled, or none of them is.
  [[nodiscard]] Appraisal appraise(Chain chain) const;

  /// Gives each point of `chain` a worth. A long strand between two jumps is weighed by its own
  /// probes, and stays unsettled if none met it.
  void settle(Chain chain);

  [[nodiscard]] bool settled(Index position) const { return settled_[position]; }
  [[nodiscard]] double worth(Index position) const { return worth_[position]; }

 private:
  /// A point near the middle of the longest run without a probe, or null if there is none.
  std::optional<Index> least_probed(Chain chain);
  /// Calls visit(first, end, value) for each probe on `chain`, with the links nearest to it.
  template <class Visit>
  void for_each_probe(Chain chain, Visit visit) const;
  /// Gives each point the mean worth of `chain`, moved toward that of the nearest probe as far as
  /// neighbouring probes agree with each other. False if `chain` has no probe.
  bool weigh(Chain chain);

  Worker& worker_;
  Worker prober_;
  const GridSample& sample_;
  int level_;
  Random random_;
  std::uint64_t draws_ = 0;
  std::span<Index> ranks_;
  std::span<double> probed_;  ///< The worth that a probe around this point found, or else negative.
  std::span<double> belief_;  ///< The mean worth of the last chain with which it was settled.
  std::span<double> worth_;
  std::span<bool> settled_;
};

}  // namespace sublis::detail
