#pragma once

#include <memory_resource>
#include <vector>

#include "runtime/counting_oracle.hpp"
#include "sublis/detail/box.hpp"
#include "sublis/detail/random.hpp"

namespace sublis::detail {

/// What is kept of the sampled points that a box holds. Both lists go from left to right.
struct LongSample {
  std::pmr::vector<Point> chain;   ///< A longest one.
  std::pmr::vector<Point> points;  ///< An even part, unless `has_all`. None of a whole box.
  bool has_all = false;
};

/// Reads a stratified sample of X(box), of `count` indices and at most the width. It is read in
/// pieces, and need not fit in memory.
LongSample read_long_sample(const CountingOracle& array, const Box& box, Index count, Random random,
                            std::pmr::memory_resource* memory);

}  // namespace sublis::detail
