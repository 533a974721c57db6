#pragma once

#include "procedures/practical/contest/verdict.hpp"
#include "procedures/practical/lines/grid_sample.hpp"

namespace sublis::detail {

/// The lazy longest path through a terminal box at `level`: the chain of `sample` that stands for
/// the most LIS. It will be cut into boxes of `box_width`. The result lies in the scratch arena.
///
/// The `longest` chain holds the title at first. In each round the most promising other chain
/// challenges it. Wherever the two differ they are raced, and the winner takes that stretch.
/// A `verdict` that is not null is filled in.
Chain winning_chain(Worker& worker, const GridSample& sample, Chain longest, double box_width,
                    int level, Verdict* verdict);

}  // namespace sublis::detail
