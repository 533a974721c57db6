#include "procedures/practical/departures.hpp"

#include "procedures/practical/grid/lazy_grid.hpp"
#include "procedures/practical/splitter/splitter_in_sample.hpp"
#include "procedures/practical/walks/good_share.hpp"
#include "procedures/practical/walks/weighted_walk.hpp"

namespace sublis::detail {
namespace {

GridChain lazy_grid_where_it_applies(Worker& worker, const Node& node) {
  return (has_lazy_grid(worker.tuning, node) ? lazy_grid : exhaustive_grid)(worker, node);
}

double score_by_weight(Worker& worker, Node& root, Index k, Index count, Random random) {
  // A sample of every index leaves no error, which weights would bring back.
  const bool is_whole = count == root.box.width();
  return (is_whole ? score_by_leaf : stratified_walk)(worker, root, k, count, random);
}

}  // namespace

Hooks departures(const Tuning& tuning) {
  Hooks hooks;
  if (tuning.shared_sample) hooks.search_splitter = find_splitter_in_sample;
  if (tuning.lazy_grid || tuning.guided) hooks.search_grid = lazy_grid_where_it_applies;
  if (tuning.scoring == Scoring::leaf) hooks.score = score_by_leaf;
  if (tuning.scoring == Scoring::weighted) hooks.score = score_by_weight;
  return hooks;
}

bool has_lazy_grid(const Tuning& tuning, const Node& node) {
  // Level 0 of `guided` has no level below it by which to search a grid.
  return (tuning.lazy_grid || node.level == 0) && node.box.width() > tuning.exact_width;
}

}  // namespace sublis::detail
