#include "procedures/practical/lines/grid_sample.hpp"

#include <algorithm>
#include <array>

#include "chains/longest_chain.hpp"
#include "procedures/practical/lines/constants.hpp"
#include "simd/kernels.hpp"

namespace sublis::detail {
namespace {

/// Keeps the points that can be corners: those in the box, but for its last index, at which a cut
/// would leave the box as wide as it was.
Sample possible_corners(Arena& scratch, Sample sample, const Box& box) {
  if (sample.indices.back() + 1 == box.end) sample = sample.part(0, sample.size() - 1);
  if (std::ranges::all_of(sample.values, [&](Value value) { return box.holds(value); }))
    return sample;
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
  const auto value_at = [&](Index position) { return points.values[position]; };
  std::array<Index, reach_points> reaches{};
  for (std::size_t k = 0; k < reaches.size(); ++k) {
    const Index position = rival[(2 * k + 1) * rival.size() / (2 * reaches.size())];
    const auto beside = std::ranges::lower_bound(chain, position);
    const auto first_above = std::ranges::upper_bound(chain, value_at(position), {}, value_at);
    const auto end_below = std::ranges::lower_bound(chain, value_at(position), {}, value_at);
    if (first_above < beside) reaches[k] = points.indices[position] - points.indices[*first_above];
    if (end_below > beside) reaches[k] = points.indices[end_below[-1]] - points.indices[position];
  }
  std::ranges::sort(reaches);
  return static_cast<double>(reaches[reaches.size() / 2]);
}

}  // namespace sublis::detail
