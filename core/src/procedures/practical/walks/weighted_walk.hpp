#pragma once

#include "procedures/chooser.hpp"
#include "procedures/node.hpp"
#include "procedures/worker.hpp"

namespace sublis::detail {

/// Follows Classify down to one narrow box, choosing each box on the way by its sampling weight
/// instead of by an index, and returns that box's LIS divided by the chance of reaching it.
/// If `position` is uniform in [0, 1), the mean is the number of good indices of `root`.
/// A larger position leads further right, so stratified positions give a stratified sample.
double weighted_walk(Worker& worker, Node& root, double position, Random random);

inline double stratified_walk(Worker& worker, Node& root, Index k, Index count, Random random) {
  return weighted_walk(worker, root, stratified_position(k, count, random), random.fork(k));
}

}  // namespace sublis::detail
