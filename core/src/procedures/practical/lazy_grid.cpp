#include "procedures/practical/lazy_grid.hpp"

#include <algorithm>

#include "procedures/practical/contest.hpp"
#include "procedures/practical/free_cuts.hpp"

namespace sublis::detail {
namespace {

/// However wide the boxes after a contest may be, they are about so many or more.
constexpr double fewest_boxes = 8;

/// Where a rival runs close beside a chain, the better of the two may change from place to place,
/// and a sample of the whole box is too coarse to follow either. So the box is first cut into a
/// few, each of which has its own contest. They are so many times as wide as a wrong corner costs.
constexpr double costs_per_box = 20;

/// Corners on the points of `chain`, as few as keep each box within `widest` where it has points.
std::span<const Corner> cuts_along(Arena& scratch, const GridSample& sample, Chain chain,
                                   double widest) {
  const std::span<Corner> corners = scratch.array<Corner>(std::ssize(chain));
  Index count = 0;
  Index start = sample.box.begin;
  for (std::size_t link = 0; link < chain.size(); ++link) {
    const Index next =
        link + 1 < chain.size() ? sample.points.indices[chain[link + 1]] + 1 : sample.box.end;
    if (static_cast<double>(next - start) <= widest) continue;
    corners[count] = corner_after(sample.points[chain[link]]);
    start = corners[count++].cut;
  }
  return corners.first(count);
}

/// The boxes between `cuts`, each weighed by the points of `chain` that it holds.
GridChain boxes_between(Arena& tree, const GridSample& sample, Chain chain,
                        std::span<const Corner> cuts, int level) {
  const std::span<Corner> corners = tree.array<Corner>(std::ssize(cuts) + 1);
  std::ranges::copy(cuts, corners.begin());
  corners.back() = sample.box.top_right();
  const std::span<double> weights = tree.array<double>(std::ssize(corners));
  const double density = std::min(1.0, static_cast<double>(chain.size()) / sample.strata());
  Index start = sample.box.begin;
  for (std::size_t k = 0; k < corners.size(); ++k) {
    const Index cut = corners[k].cut;
    const auto held = std::ranges::partition_point(
                          chain, [&](Index link) { return sample.points.indices[link] < cut; }) -
                      chain.begin();
    chain = chain.subspan(held);
    const double expected = density * static_cast<double>(cut - start) / sample.spacing;
    weights[k] = sampling_weight(static_cast<double>(held), expected, expected * (1 - density));
    start = cut;
  }
  return {.corners = corners, .weights = weights, .level = level};
}

}  // namespace

GridChain lazy_grid(Worker& worker, const Node& node) {
  const Tuning& tuning = worker.tuning;
  const Arena::Scope scope(worker.scratch);
  const GridSample sample = draw_grid_sample(worker, node);
  const double negligible = tuning.negligible_share * sample.strata();
  const Chain longest = longest_chain(worker.scratch, sample.points.values, node.box);
  if (static_cast<double>(longest.size()) <= negligible) return {};

  // Each corner costs a little, so no box is cut narrower than can be read whole.
  const auto width = static_cast<double>(node.box.width());
  const double widest = std::max(tuning.grid_precision * width,
                                 std::min(static_cast<double>(tuning.exact_width), width / 2));
  const auto along = [&](Chain chain, double box_width, int level) {
    return boxes_between(worker.tree, sample, chain,
                         cuts_along(worker.scratch, sample, chain, box_width), level);
  };
  const int below = tuning.below(node.level);
  const bool can_evaluate = node.level > 0 && !tuning.gives_up(node.level - 1);
  const Chain rival =
      can_evaluate ? longest_rival(worker.scratch, sample.points, longest) : Chain();
  // A rival must be well above what would be given up, and no lone point.
  if (static_cast<double>(rival.size()) <= 1 + 2 * negligible) return along(longest, widest, below);

  // The next two steps only put the contest off, so their boxes keep the level.
  if (const std::span<const Corner> cuts = free_cuts(worker, sample, longest, rival);
      !cuts.empty()) {
    return boxes_between(worker.tree, sample, longest, cuts, node.level);
  }
  const double reach = reach_of(sample.points, rival, longest);
  const double corner_cost = reach * static_cast<double>(longest.size()) / sample.strata();
  const double local = std::max({widest, width / fewest_boxes, costs_per_box * corner_cost});
  const bool puts_off = worker.look_ahead == 0 && local < width / 3;
  // Otherwise the boxes need only be narrow enough to shut the rival out. Any further corner might
  // cut off a line that runs too close for this sample to show.
  const double box_width =
      puts_off ? local : std::max(widest, std::min(0.75 * reach, width / fewest_boxes));
  return along(winning_chain(worker, sample, longest, box_width, node.level), box_width,
               puts_off ? node.level : below);
}

}  // namespace sublis::detail
