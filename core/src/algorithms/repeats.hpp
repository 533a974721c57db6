#pragma once

#include "algorithms/job.hpp"

namespace sublis::detail {

struct Repeat {
  Random random;
  Result result;
  Settings parameters;   ///< With `random`, they fix the good set.
  bool finished = true;  ///< False if `certify` met a limit before its first estimate.
};

inline Random stream_of_repeat(Random run, Index repeat) { return run.fork(repeat); }

/// Runs `plan` as often as its "repeats" say, and returns the repeat with the median estimate; of
/// two, the lower. Each is a copy of `job`, with the plan's parameters and a stream of its own.
Repeat median_repeat(const Plan& plan, const Job& job);

}  // namespace sublis::detail
