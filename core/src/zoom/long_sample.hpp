#pragma once

#include <memory_resource>
#include <vector>

#include "runtime/counting_oracle.hpp"
#include "sublis/detail/box.hpp"
#include "sublis/detail/random.hpp"

namespace sublis::detail {

/// A longest chain among the points that `box` holds of a stratified sample of X(box). The sample
/// has `count` indices, at most the width. It is read in pieces, and need not fit in memory.
std::pmr::vector<Point> chain_in_long_sample(const CountingOracle& array, const Box& box,
                                             Index count, Random random,
                                             std::pmr::memory_resource* memory);

}  // namespace sublis::detail
