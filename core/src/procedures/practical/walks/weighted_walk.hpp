#pragma once

#include "procedures/node.hpp"
#include "procedures/worker.hpp"

namespace sublis::detail {

/// Follows Classify down to one narrow box, choosing each box on the way by its sampling weight
/// instead of by an index, and returns that box's LIS divided by the chance of reaching it.
/// If `position` is uniform in [0, 1), the mean is the number of good indices of `root`.
/// A larger position leads further right, so stratified positions give a stratified sample.
double weighted_walk(Worker& worker, Node& root, double position, Random random);

/// Walk k of `count` independent ones, whose positions lie one in each equal part of [0, 1).
inline double stratified_walk(Worker& worker, Node& root, Index k, Index count, Random random) {
  const double position = (static_cast<double>(k) + random.unit(k)) / static_cast<double>(count);
  return weighted_walk(worker, root, position, random.fork(k));
}

}  // namespace sublis::detail
