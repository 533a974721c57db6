#pragma once

#include <span>

#include "procedures/paper/find_splitter.hpp"
#include "procedures/sampling.hpp"

namespace sublis::detail {

/// How far one sample serves.
struct Inheritance {
  int halvings = 1;               ///< The generations of boxes, its own included;
  std::size_t fewest_points = 0;  ///< as long as a box has so many points of its chain.
};

/// The splitter at point number `link` of a `chain` in a `sample` of `box`, with splitters from the
/// same chain for the boxes below, in the `tree` arena.
Splitter splitter_with_heirs(Arena& tree, const Sample& sample, std::span<const Index> chain,
                             Index link, const Box& box, Inheritance inheritance);

}  // namespace sublis::detail
