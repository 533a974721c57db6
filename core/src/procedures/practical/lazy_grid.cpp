#include "procedures/practical/lazy_grid.hpp"

#include <algorithm>

#include "exact/patience.hpp"
#include "procedures/sampling.hpp"
#include "simd/kernels.hpp"

namespace sublis::detail {
namespace {

/// A box that spans much of the array serves many of the top samples, and its mistakes do not
/// average out. It gets a larger sample, as long as that stays a small part of the box.
Index sample_size(const Worker& worker, const Box& box) {
  const auto earned = static_cast<Index>(worker.share_of_array(box) *
                                         static_cast<double>(worker.tuning.top_grid_samples));
  return std::max(worker.tuning.grid_samples, std::min(earned, box.width() / 128));
}

/// Keeps the points that can be corners: those in the box, but for its last index, at which a cut
/// would leave the box as wide as it was.
Sample possible_corners(Arena& scratch, Sample sample, const Box& box) {
  if (sample.indices.back() + 1 == box.end) sample = sample.part(0, sample.size() - 1);
  const Sample kept{scratch.array<Index>(sample.size()), sample.values};
  const Index count = keep_held(sample.values, box, kept.values.data(), kept.indices.data());
  for (Index& position : kept.indices.first(count)) position = sample.indices[position];
  return kept.part(0, count);
}

/// Where the sections end: as late as keeps each within `width` indices, but only at places that
/// no violation crosses.
std::span<Index> section_ends(Arena& scratch, const Sample& sample, double width) {
  const Index size = sample.size();
  const std::span<Value> lowest_from = scratch.array<Value>(size);
  Value lowest = sample.values.back();
  for (Index k = size - 1; k >= 0; --k)
    lowest_from[k] = lowest = std::min(lowest, sample.values[k]);
  const std::span<Index> ends = scratch.array<Index>(size);
  Index count = 0;
  Index start = 0;
  Index last_opening = 0;
  Value highest = sample.values[0];
  for (Index k = 1; k <= size; ++k) {
    highest = std::max(highest, sample.values[k - 1]);
    if (k < size && highest > lowest_from[k]) continue;
    const auto span = static_cast<double>(sample.indices[k - 1] - sample.indices[start]);
    if (span >= width && last_opening > start) {
      ends[count++] = last_opening;
      start = last_opening;
    }
    last_opening = k;
  }
  ends[count++] = size;
  return ends.first(count);
}

/// Whether the `values` off `chain` hold an increasing sequence longer than `negligible`.
bool has_rival(Arena& scratch, std::span<Value> values, std::span<const Index> chain,
               double negligible) {
  if (static_cast<double>(values.size() - chain.size()) <= negligible) return false;
  const Arena::Scope scope(scratch);
  const std::span<bool> on_chain = scratch.filled(std::ssize(values), false);
  for (const Index k : chain) on_chain[k] = true;
  const std::span<Value> others = scratch.array<Value>(std::ssize(values));
  Index count = 0;
  for (std::size_t k = 0; k < values.size(); ++k) {
    others[count] = values[k];
    count += on_chain[k] ? 0 : 1;
  }
  return static_cast<double>(deal(others.first(count), scratch.array<Value>(count).data(), 0)) >
         negligible;
}

}  // namespace

GridChain lazy_grid(Worker& worker, const Node& node) {
  const Tuning& tuning = worker.tuning;
  const Box& box = node.box;
  const Arena::Scope scope(worker.scratch);
  const Sample drawn =
      stratified_sample(worker.array, worker.scratch, box, sample_size(worker, box),
                        worker.stream(Procedure::build_grid, box, node.level));
  worker.tally[node.level].queries.build_grid += drawn.size();
  const auto width = static_cast<double>(box.width());
  const double spacing = width / static_cast<double>(drawn.size());
  const Sample corners = possible_corners(worker.scratch, drawn, box);
  const std::span<Index> chain = longest_chain(worker.scratch, corners.values, box);
  const double density = static_cast<double>(chain.size()) * spacing / width;
  if (density <= tuning.negligible_share) return {};

  const Sample sample{worker.tree.copy(corners.indices), worker.tree.copy(corners.values)};

  const std::span<const Index> ends =
      section_ends(worker.scratch, sample, tuning.grid_precision * width);
  const std::span<Section> sections = worker.tree.array<Section>(std::ssize(ends));
  const std::span<double> weights = worker.tree.array<double>(std::ssize(ends));
  std::span<Index> rest = worker.tree.copy(chain);
  for (std::size_t s = 0; s < ends.size(); ++s) {
    const Index start = s == 0 ? 0 : ends[s - 1];
    const std::span<Index> own(rest.begin(), std::ranges::lower_bound(rest, ends[s]));
    rest = rest.subspan(own.size());
    for (Index& position : own) position -= start;
    const Index from = s == 0 ? box.begin - 1 : sample.indices[start - 1];
    const double strata = static_cast<double>(sample.indices[ends[s] - 1] - from) / spacing;
    Section& section = sections[s];
    section.points = sample.part(start, ends[s]);
    section.longest = own;
    // Evaluation is costly, so a rival must be well above what would be given up, and no lone
    // point.
    section.contested = has_rival(worker.scratch, section.points.values, own,
                                  1 + 4 * tuning.negligible_share * strata);
    weights[s] = sampling_weight(static_cast<double>(own.size()), density * strata,
                                 density * (1 - density) * strata);
  }
  return {.sections = sections, .weights = weights, .spacing = spacing};
}

}  // namespace sublis::detail
