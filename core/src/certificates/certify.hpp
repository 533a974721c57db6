#pragma once

#include "algorithms/repeats.hpp"

namespace sublis::detail {

/// Runs `plan`, whose algorithm has a `target`, and narrows an interval until it proves an answer,
/// or solves the array once that is the cheaper way. Sets the result's estimate, distance,
/// interval, queries, `certified` and `loose`. With `options.certify` a limit gives a result that
/// is not certified, and otherwise LimitExceeded.
Repeat certify(const Plan& plan, const Job& job, const Options& options);

}  // namespace sublis::detail
