#pragma once

#include "algorithms/job.hpp"

namespace sublis::detail {

struct Repeat {
  Random random;
  Result result;
};

/// Runs `plan` as often as its "repeats" say, and returns the repeat with the median estimate; of
/// two, the lower. Each is a copy of `job`, with the plan's parameters and a stream of its own.
Repeat median_repeat(const Plan& plan, const Job& job);

}  // namespace sublis::detail
