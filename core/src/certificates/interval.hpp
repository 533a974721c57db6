#pragma once

#include "algorithms/repeats.hpp"
#include "bounds/bracket.hpp"

namespace sublis::detail {

/// The interval for an `estimate` that `plan` has made as `job`, whose `lower` is the bracket's.
/// Its cost is bounded in advance. It aims at a width of 0.6 times the plan's tolerance, and at
/// most 0.03 n. A limit ends it early, with LimitExceeded only if there is no upper bound yet to an
/// estimate below n.
Interval narrow_interval(Bracket& bracket, const Plan& plan, const Repeat& estimate,
                         const Job& job);

}  // namespace sublis::detail
