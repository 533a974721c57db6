#pragma once

#include <span>

#include "procedures/practical/lines/grid_sample.hpp"

namespace sublis::detail {

struct FreeCuts {
  std::span<Corner> corners;
  Sample points;  ///< Those of the sample that none of the corners violates.
};

/// A few corners that no chain of the sample loses much by, such as those between the tiles of a
/// repeated obstacle. They decide nothing, and leave each contest to a box in which a new sample
/// sees it better. `longest` and `rival` are the two longest chains of the sample.
///
/// The corners ascend, and lie in the scratch arena. There are none unless they leave each box
/// clearly narrower than the whole.
FreeCuts free_cuts(Worker& worker, const GridSample& sample, Chain longest, Chain rival);

}  // namespace sublis::detail
