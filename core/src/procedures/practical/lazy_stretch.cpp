#include <algorithm>
#include <utility>

#include "procedures/practical/contest.hpp"
#include "procedures/practical/lazy_grid.hpp"
#include "procedures/sampling.hpp"

namespace sublis::detail {
namespace {

/// Collects the boxes of a stretch from left to right.
class StretchBuilder {
 public:
  StretchBuilder(Arena& scratch, Index most_boxes, Index start, double density, double spacing)
      : corners_(scratch.array<Corner>(most_boxes)),
        weights_(scratch.array<double>(most_boxes)),
        start_(start),
        density_(density),
        spacing_(spacing) {}

  [[nodiscard]] Index start() const { return start_; }

  /// Ends a box, which holds `points` of the chain, at `corner`.
  void cut(Corner corner, Index points) {
    const double expected = density_ * static_cast<double>(corner.cut - start_) / spacing_;
    corners_[count_] = corner;
    weights_[count_++] =
        sampling_weight(static_cast<double>(points), expected, expected * (1 - density_));
    start_ = corner.cut;
  }

  Stretch finish(Arena& tree) const {
    return {tree.copy(corners_.first(count_)), tree.copy(weights_.first(count_))};
  }

 private:
  std::span<Corner> corners_;
  std::span<double> weights_;
  Index count_ = 0;
  Index start_;
  double density_;
  double spacing_;
};

}  // namespace

Stretch lazy_stretch(Worker& worker, const Node& node, const GridChain& chain, Index section) {
  const Tuning& tuning = worker.tuning;
  const Arena::Scope scope(worker.scratch);
  const Section& own = chain.sections[section];
  const bool can_evaluate = node.level > 0 && !tuning.gives_up(node.level - 1);
  const std::span<const Index> links = can_evaluate && own.contested
                                           ? winning_chain(worker, own, chain.spacing, node.level)
                                           : own.longest;

  const auto corner = [&](Index link) { return corner_after(own.points[links[link]]); };
  const Index length = std::ssize(links);
  const double strata = static_cast<double>(corner(length - 1).cut - corner(0).cut) / chain.spacing;
  const double density = std::min(1.0, static_cast<double>(length) / (strata + 1));
  const Section* before = section > 0 ? &chain.sections[section - 1] : nullptr;
  StretchBuilder builder(worker.scratch, length + 1,
                         before != nullptr ? before->points.indices.back() + 1 : node.box.begin,
                         density, chain.spacing);
  const double widest = tuning.grid_precision * static_cast<double>(node.box.width());
  for (Index link = 0, held = 1; link < length; ++link, ++held) {
    // The first box needs the end of the stretch before it. Where that is costly to find, the box
    // is kept small, so that few samples enter it.
    const bool after_contest = link == 0 && before != nullptr && before->contested;
    if (after_contest || link + 1 == length ||
        static_cast<double>(corner(link + 1).cut - builder.start()) > widest) {
      builder.cut(corner(link), std::exchange(held, 0));
    }
  }
  if (section + 1 == std::ssize(chain.sections)) builder.cut(node.box.top_right(), 0);
  return builder.finish(worker.tree);
}

}  // namespace sublis::detail
