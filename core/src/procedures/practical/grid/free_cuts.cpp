#include "procedures/practical/grid/free_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "exact/patience.hpp"
#include "procedures/practical/grid/constants.hpp"

namespace sublis::detail {
namespace {

/// Corners that none of `points` violates: of those near each multiple of 1 / `boxes` of the width,
/// the nearest.
std::span<Corner> openings(Arena& scratch, const Sample& points, const Box& box, Index boxes) {
  const std::span<Corner> corners = scratch.array<Corner>(boxes);
  const Arena::Scope scope(scratch);
  const std::span<Value> lowest_from = scratch.array<Value>(points.size());
  Value lowest = box.high;
  for (Index k = points.size() - 1; k >= 0; --k) {
    lowest_from[k] = lowest = std::min(lowest, points.values[k]);
  }
  const double scale = static_cast<double>(boxes) / static_cast<double>(box.width());
  Index count = 0;
  Index last_mark = 0;
  double last_miss = 0;
  Value highest = box.low;
  for (Index k = 0; k + 1 < points.size(); ++k) {
    highest = std::max(highest, points.values[k]);
    if (highest > lowest_from[k + 1]) continue;
    const double place = static_cast<double>(points.indices[k] - box.begin) * scale + 0.5;
    const auto mark = static_cast<Index>(place);
    const double miss = std::fabs(place - 0.5 - static_cast<double>(mark));
    if (mark == 0 || mark == boxes || (mark == last_mark && miss >= last_miss)) continue;
    count += mark != last_mark ? 1 : 0;
    corners[count - 1] = {points.indices[k] + 1, highest};
    last_mark = mark;
    last_miss = miss;
  }
  return corners.first(count);
}

/// The points of two chains that have none in common.
Sample both_chains(Arena& scratch, const Sample& points, Chain first, Chain second) {
  const Index size = std::ssize(first) + std::ssize(second);
  const Sample both = blank_sample(scratch, size);
  std::ranges::merge(first, second, both.indices.begin());
  for (Index k = 0; k < size; ++k) {
    const Point point = points[both.indices[k]];
    both.indices[k] = point.index;
    both.values[k] = point.value;
  }
  return both;
}

/// Whether the points outside the boxes between `corners` hold no chain that matters: none longer
/// than `allowed`, or than points in random order would hold.
bool loses_little(Arena& scratch, const GridSample& sample, std::span<const Corner> corners,
                  double allowed) {
  const Arena::Scope scope(scratch);
  const Sample& points = sample.points;
  const std::span<Value> lost = scratch.array<Value>(points.size());
  Index count = 0;
  Index k = 0;
  Corner start = sample.box.bottom_left();
  for (std::size_t c = 0; c <= corners.size(); ++c) {
    const Corner end = c < corners.size() ? corners[c] : sample.box.top_right();
    const Box box = Box::between(std::exchange(start, end), end);
    for (; k < points.size() && points.indices[k] < box.end; ++k) {
      lost[count] = points.values[k];
      count += box.holds(points.values[k]) ? 0 : 1;
    }
  }
  const Index longest = deal(lost.first(count), scratch.array<Value>(count).data(), 0);
  return static_cast<double>(longest) <= std::max(allowed, chance_chain * std::sqrt(count));
}

bool makes_progress(const Box& box, std::span<const Corner> corners) {
  Index start = box.begin;
  Index widest = 0;
  for (const Corner corner : corners)
    widest = std::max(widest, corner.cut - std::exchange(start, corner.cut));
  return static_cast<double>(std::max(widest, box.end - start)) <=
         widest_free_box * static_cast<double>(box.width());
}

}  // namespace

FreeCuts free_cuts(Worker& worker, const GridSample& sample, Chain longest, Chain rival) {
  Arena& scratch = worker.scratch;
  const Box& box = sample.box;
  const auto full = static_cast<double>(full_grid_sample(worker, box));
  const Index boxes = std::clamp<Index>(std::llround(full / strata_a_free_box), 2, most_free_boxes);
  const std::span<Corner> clear = openings(scratch, sample.points, box, boxes);
  if (makes_progress(box, clear)) return {clear, sample.points};

  // Noise from far away crosses every corner, yet is no loss. The two long chains are free of it.
  if (std::ssize(longest) + std::ssize(rival) == sample.points.size()) return {};
  const Sample both = both_chains(scratch, sample.points, longest, rival);
  const std::span<Corner> corners = openings(scratch, both, box, boxes);
  const double allowed = worker.effort.contest_error / free_cuts_an_error * sample.strata();
  if (makes_progress(box, corners) && loses_little(scratch, sample, corners, allowed))
    return {corners, both};
  return {};
}

}  // namespace sublis::detail
