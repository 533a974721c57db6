#include "procedures/practical/grid/sharpen.hpp"

#include <algorithm>
#include "procedures/practical/grid/constants.hpp"

namespace sublis::detail {
namespace {

/// Moves `corner` to where it violates the fewest points of `gap`, which follow it.
void move_right(Corner& corner, const Sample& gap) {
  Index gain = 0;
  for (Index k = 0; k < gap.size(); ++k) {
    gain += gap.values[k] <= corner.value ? 1 : -1;
    if (gain <= 0) continue;
    corner.cut = gap.indices[k] + 1;
    gain = 0;
  }
}

/// Whether `corner` violates none of the points of `gap` that the boxes `around` it could hold.
bool is_clean(Corner corner, const Sample& gap, const Box& around) {
  for (Index k = 0; k < gap.size(); ++k) {
    const Value value = gap.values[k];
    const bool crosses = gap.indices[k] < corner.cut ? value > corner.value : value < corner.value;
    if (crosses && around.holds(value)) return false;
  }
  return true;
}

}  // namespace

bool sharpen(Worker& worker, const GridSample& sample, const Sample& points,
             std::span<Corner> corners) {
  const Arena::Scope scope(worker.scratch);
  const Index count = std::ssize(corners);
  const Sample read = blank_sample(worker.scratch, 2 * reads_a_gap * count);
  const auto gap = [&](Index k) { return read.part(k * reads_a_gap, (k + 1) * reads_a_gap); };
  const Random random = worker.stream(Procedure::sharpen, sample.box, sample.level);
  const auto choose_after = [&](Index position, Index k) {
    const Box between{points.indices[position], points.indices[position + 1]};
    const Random own = random.fork(k);
    for (Index j = 0; j < reads_a_gap; ++j)
      gap(k).indices[j] = spread_index(between, j, reads_a_gap, own);
  };
  // No corner may rise above a point on its right.
  const std::span<Value> ceilings = worker.scratch.array<Value>(count);
  for (Index c = count, end = points.size(); c-- > 0;) {
    const Index next =
        std::ranges::lower_bound(points.indices, corners[c].cut) - points.indices.begin();
    ceilings[c] = std::ranges::min(points.values.subspan(next, end - next));
    Index top = next - 1;
    while (points.values[top] != corners[c].value) --top;
    choose_after(top, 2 * c);
    choose_after(next - 1, 2 * c + 1);
    end = next;
  }
  read_values(worker, read, worker.tally[sample.level].queries.build_grid);

  bool clean = true;
  for (Index c = 0; c < count; ++c) {
    Corner corner = corners[c];
    for (const Value value : gap(2 * c).values) {
      if (value <= ceilings[c]) corner.value = std::max(corner.value, value);
    }
    move_right(corner, gap(2 * c + 1));
    const Box around = Box::between(c > 0 ? corners[c - 1] : sample.box.bottom_left(),
                                    c + 1 < count ? corners[c + 1] : sample.box.top_right());
    if (is_clean(corner, gap(2 * c + 1), around)) {
      corners[c] = corner;
    } else {
      clean = false;
    }
  }
  return clean;
}

}  // namespace sublis::detail
