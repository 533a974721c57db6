#include "procedures/practical/lines/grid_sample.hpp"

#include <algorithm>
#include <array>

#include "chains/branchless.hpp"
#include "chains/longest_chain.hpp"
#include "procedures/practical/lines/constants.hpp"
#include "simd/kernels.hpp"

namespace sublis::detail {
namespace {

/// Keeps the points that can be corners: those in the box, but for its last index, at which a cut
/// would leave the box as wide as it was.
Sample possible_corners(Arena& scratch, Sample sample, const Box& box) {
  if (sample.indices.back() + 1 == box.end) sample = sample.part(0, sample.size() - 1);
  if (count_held(sample.values, box) == sample.size()) return sample;
  const Sample kept{scratch.array<Index>(sample.size()), sample.values};
  const Index count = keep_held(sample.values, box, kept.values.data(), kept.indices.data());
  for (Index& position : kept.indices.first(count)) position = sample.indices[position];
  return kept.part(0, count);
}

}  // namespace

Index full_grid_sample(const Worker& worker, const Box& box) {
  const Effort& effort = worker.effort;
  // A box that spans much of the array serves many of the top samples, and its mistakes do not
  // average out. It gets a larger sample, as long as that stays a small part of the box.
  const auto earned =
      static_cast<Index>(worker.share_of_array(box) * static_cast<double>(effort.top_grid_samples));
  return std::min(box.width(), std::max(effort.grid_samples,
                                        std::min(earned, box.width() / sparsest_top_sample)));
}

GridSample draw_grid_sample(Worker& worker, const Node& node, Index size) {
  const Box& box = node.box;
  const Random random = worker.stream(Procedure::build_grid, box, node.level).fork(size);
  const Sample drawn =
      stratified_sample(worker, box, size, random, worker.tally[node.level].queries.build_grid);
  return {.box = box,
          .level = node.level,
          .size = size,
          .is_first = size < full_grid_sample(worker, box),
          .points = possible_corners(worker.scratch, drawn, box),
          .spacing = static_cast<double>(box.width()) / static_cast<double>(size)};
}

Chain longest_rival(Arena& scratch, const Sample& points, Chain chain) {
  const Index count = points.size() - std::ssize(chain);
  const std::span<bool> on_chain = scratch.filled(points.size(), false);
  for (const Index position : chain) on_chain[position] = true;
  // One place more, since each point is written before it is known whether it stays.
  const Sample others = blank_sample(scratch, count + 1);
  for (Index k = 0, kept = 0; k < points.size(); ++k) {
    others.indices[kept] = k;
    others.values[kept] = points.values[k];
    kept += on_chain[k] ? 0 : 1;
  }
  const std::span<Index> rival = longest_chain(scratch, others.values.first(count));
  for (Index& position : rival) position = others.indices[position];
  return rival;
}

double reach_of(const Sample& points, Chain rival, Chain chain) {
  if (rival.empty() || chain.empty()) return 0;
  const auto reach_at = [&](Index position) {
    const Index index = points.indices[position];
    const Value value = points.values[position];
    const Index beside = count_early(chain, [&](Index k) { return k < position; });
    if (beside > 0 && points.values[chain[beside - 1]] > value) {
      const Index below = count_early(chain, [&](Index k) { return points.values[k] <= value; });
      return index - points.indices[chain[below]];
    }
    const Index below = count_early(chain, [&](Index k) { return points.values[k] < value; });
    return below > beside ? points.indices[chain[below - 1]] - index : 0;
  };
  std::array<Index, reach_points> reaches{};
  for (std::size_t k = 0, last = 0; k < reaches.size(); ++k) {
    const std::size_t link = (2 * k + 1) * rival.size() / (2 * reaches.size());
    reaches[k] = k > 0 && link == last ? reaches[k - 1] : reach_at(rival[link]);
    last = link;
  }
  return static_cast<double>(median_of(reaches));
}

}  // namespace sublis::detail
