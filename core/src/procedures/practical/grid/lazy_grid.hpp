#pragma once

#include "procedures/paper/grid_chain.hpp"
#include "procedures/practical/contest/verdict.hpp"

namespace sublis::detail {

/// The practical GridChain. One sample of the terminal box `node` stands in for the grid: its
/// points are the possible corners, and a box is evaluated only if it could change the longest
/// path.
GridChain lazy_grid(Worker& worker, const Node& node);

/// Holds once more the contest by which the lazy grid of `node` has `chosen` its chain. The verdict
/// has no winner if the grid needed no contest.
Verdict verdict_of(Worker& worker, const Node& node, const GridChain& chosen);

}  // namespace sublis::detail
