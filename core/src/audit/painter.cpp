#include "audit/painter.hpp"

#include <algorithm>

#include "procedures/sampling.hpp"

namespace sublis::detail {
namespace {

constexpr Index shown_points = 4000;
constexpr std::size_t shown_boxes = 1000;
constexpr Index boxes_across = 24;

}  // namespace

Painter::Painter(const CountingOracle& array, LossPicture& picture)
    : picture_(picture),
      share_(std::min(1.0, shown_points / static_cast<double>(std::max<Index>(array.size(), 1)))),
      narrowest_(array.size() / boxes_across) {
  const Box universe = Box::universe(array.size());
  const Index count = std::min(shown_points, array.size());
  for (Index k = 0; k < count; ++k) {
    const Index index = spread_index(universe, k, count, Random(0));
    picture_.points.push_back({index, array.at(index)});
  }
}

void Painter::add_split_box(const Box& box, bool terminal) {
  const bool narrow = box.width() < narrowest_;
  if (box.begin < drawn_up_to_ || !(terminal || narrow)) return;
  if (narrow) drawn_up_to_ = box.end;
  if (picture_.split_boxes.size() < shown_boxes) picture_.split_boxes.push_back(box);
}

void Painter::add_grid_boxes(const Box& terminal, std::span<const Box> chain) {
  if (terminal.width() < narrowest_ || picture_.grid_boxes.size() + chain.size() > shown_boxes) {
    return;
  }
  picture_.grid_boxes.insert(picture_.grid_boxes.end(), chain.begin(), chain.end());
}

void Painter::add_lost(KnownChain chain, std::span<const Box> kept, const Losses& losses) {
  // Another chain may make up for some of the points that are cut off, and those are not charged.
  const auto cut_off = static_cast<double>(std::ssize(chain) - kept_by(kept, chain));
  const Random random = Random(0).fork(chain.front().index, chain.size());
  for (const Point point : chain) {
    double draw = random.unit(point.index) * cut_off / share_;
    const auto* cause =
        std::ranges::find_if(all_causes, [&](Cause each) { return (draw -= losses[each]) < 0; });
    if (cause == all_causes.end()) continue;
    const auto over = std::ranges::upper_bound(kept, point.index, {}, &Box::end);
    if (over == kept.end() || !over->holds(point.value)) picture_.lost.push_back({point, *cause});
  }
}

}  // namespace sublis::detail
