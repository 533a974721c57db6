#pragma once

#include "sublis/settings.hpp"
#include "sublis/statistics.hpp"

namespace sublis::detail {

/// All of `level` but its phases, under the names that records and the Python package use.
inline Settings level_fields(const LevelStatistics& level) {
  Settings fields = {{"level", level.level},
                     {"approx_lis_calls", level.approx_lis_calls},
                     {"classify_calls", level.classify_calls},
                     {"find_splitter_calls", level.find_splitter_calls},
                     {"splitters_found", level.splitters_found},
                     {"splitters_failed", level.splitters_failed},
                     {"candidates_tested", level.candidates_tested},
                     {"depth_mean", level.depth_mean},
                     {"depth_max", level.depth_max},
                     {"narrow_boxes", level.narrow_boxes},
                     {"wide_boxes", level.wide_boxes},
                     {"grids_built", level.grids_built},
                     {"grid_boxes_evaluated", level.grid_boxes_evaluated},
                     {"cache_hits", level.cache_hits}};
  fields.set("queries", Settings{{"classify", level.queries.classify},
                                 {"find_splitter", level.queries.find_splitter},
                                 {"build_grid", level.queries.build_grid},
                                 {"narrow_box", level.queries.narrow_box}});
  return fields;
}

}  // namespace sublis::detail
