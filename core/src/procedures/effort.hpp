#pragma once

#include "procedures/tuning.hpp"

namespace sublis::detail {

/// How hard the procedures try. The boxes that walks share get all that the parameters give.
/// A probe grows a tree of its own, with less: see practical/contest/care.hpp.
struct Effort {
  static Effort full(const Tuning& tuning) {
    return {.splitter_check = tuning.splitter_check,
            .splitter_halvings = tuning.splitter_halvings,
            .grid_samples = tuning.grid_samples,
            .top_grid_samples = tuning.top_grid_samples,
            .contest_error = tuning.contest_error,
            .contest_queries = tuning.contest_queries};
  }

  // As in Tuning.
  Index splitter_check = 0;
  int splitter_halvings = 1;
  Index grid_samples = 1;
  Index top_grid_samples = 1;
  double contest_error = 0;
  double contest_queries = 1;

  int depth = 0;  ///< The number of probes around the box.
};

}  // namespace sublis::detail
