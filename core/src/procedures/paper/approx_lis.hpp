#pragma once

#include "procedures/node.hpp"
#include "procedures/worker.hpp"

namespace sublis::detail {

/// What member k of a sample of `count` says of the number of good indices in the box of `root`:
/// its width if a random index is good, else 0. The mean of all members is unbiased. `count` is at
/// most the width.
double score_by_index(Worker& worker, Node& root, Index k, Index count, Random random);

/// ApproxLIS: an unbiased estimate of the number of indices that Classify calls good in `box`.
double approx_lis(Worker& worker, const Box& box, int level);

/// The length that GridChain at `level` gives to a grid box: ApproxLIS one level down.
double evaluate_grid_box(Worker& worker, const Box& box, int level);

}  // namespace sublis::detail
