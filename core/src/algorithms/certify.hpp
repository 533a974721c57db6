#pragma once

#include "algorithms/job.hpp"
#include "algorithms/repeats.hpp"
#include "bounds/bracket.hpp"

namespace sublis::detail {

/// Runs `plan`, whose algorithm has a `target`, and raises the effort until the interval lies
/// within its tolerance of the estimate or a limit is met. Never throws LimitExceeded. Sets the
/// result's estimate, distance, interval, queries, `certified` and `loose`. The stream is that of
/// the first estimate.
Repeat certify(Bracket& bracket, const Plan& plan, const Job& job);

}  // namespace sublis::detail
