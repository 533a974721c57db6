#pragma once

#include "procedures/paper/approx_lis.hpp"
#include "procedures/paper/find_splitter.hpp"
#include "procedures/paper/grid_chain.hpp"

namespace sublis::detail {

/// The three steps that a departure from the paper may replace. By default each is the paper's.
struct Hooks {
  decltype(&find_splitter_by_trial) search_splitter = find_splitter_by_trial;
  decltype(&exhaustive_grid) search_grid = exhaustive_grid;
  decltype(&score_by_index) score = score_by_index;
};

}  // namespace sublis::detail
