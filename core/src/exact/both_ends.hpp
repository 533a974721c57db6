#pragma once

#include <span>

#include "runtime/counting_oracle.hpp"

namespace sublis::detail {

/// The LIS of an array whose two parts were dealt from its ends, the back part upside down. So a
/// subsequence of length i can end as low as front[i - 1], and one of length j can start as high as
/// ~back[j - 1].
Index joined_length(std::span<const Value> front, std::span<const Value> back, bool strict);

/// The LIS by two threads, which take batches from the two ends of the array until none is left.
/// Each element is read once, and a failure is the one that a single thread would have met.
Index length_from_both_ends(const CountingOracle& array, bool strict);

}  // namespace sublis::detail
