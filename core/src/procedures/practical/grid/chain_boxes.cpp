#include "procedures/practical/grid/chain_boxes.hpp"

#include <algorithm>
#include <cmath>

#include "chains/branchless.hpp"
#include "procedures/practical/grid/constants.hpp"
#include "procedures/practical/lines/chance.hpp"

namespace sublis::detail {
namespace {

/// How many strata, and how many points of the chain, lie before a corner.
struct Mark {
  double strata = 0;
  double points = 0;
};

/// Calls visit(first, last), from left to right, for the stretches of `marks` within which chance
/// explains all changes of the chain's density.
template <class Visit>
void for_each_even_stretch(std::span<const Mark> marks, Index first, Index last, Visit visit) {
  const double strata = marks[last].strata - marks[first].strata;
  const double density = (marks[last].points - marks[first].points) / strata;
  const double variance = density * std::max(0.0, 1 - density);
  Index change = first;
  double plainest = 1;
  for (Index k = first + 1; k < last; ++k) {
    const double left = marks[k].strata - marks[first].strata;
    const double excess = std::fabs(marks[k].points - marks[first].points - density * left);
    if (excess <= plainest) continue;
    const double plainness = excess / by_chance(variance * left * (1 - left / strata));
    if (plainness <= plainest) continue;
    plainest = plainness;
    change = k;
  }
  if (change == first) return visit(first, last);
  for_each_even_stretch(marks, first, change, visit);
  for_each_even_stretch(marks, change, last, visit);
}

Mark mark_at(const GridSample& sample, Index cut, Index points) {
  return {static_cast<double>(cut - sample.box.begin) / sample.spacing,
          static_cast<double>(points)};
}

}  // namespace

std::span<const Corner> cuts_along(Arena& scratch, const GridSample& sample, Chain chain,
                                   double widest) {
  const Index size = std::ssize(chain);
  const auto cut_after = [&](Index link) {
    return link < size ? sample.points.indices[chain[link]] + 1 : sample.box.end;
  };
  const std::span<Corner> corners = scratch.array<Corner>(size);
  Index count = 0;
  Index start = sample.box.begin;
  // Cuts along the links [first, end), and after the last of them if the chain goes as far.
  const auto cut_stretch = [&](Index first, Index end) {
    for (Index link = first; link < std::min(end, size); ++link) {
      if (link + 1 < end && static_cast<double>(cut_after(link + 1) - start) <= widest) continue;
      corners[count] = corner_after(sample.points[chain[link]]);
      start = corners[count++].cut;
    }
  };
  if (!sample.is_first) {
    cut_stretch(0, size + 1);
    return corners.first(count);
  }
  const Arena::Scope scope(scratch);
  const Index step = std::max(points_a_mark, size / most_marks);
  const std::span<Mark> marks = scratch.array<Mark>(size / step + 2);
  for (Index k = 1; k < std::ssize(marks); ++k) {
    const Index points = std::min(k * step, size + 1);
    marks[k] = mark_at(sample, cut_after(points - 1), std::min(points, size));
  }
  for_each_even_stretch(marks, 0, std::ssize(marks) - 1,
                        [&](Index first, Index last) { cut_stretch(first * step, last * step); });
  return corners.first(count);
}

GridChain boxes_between(Worker& worker, const GridSample& sample, Chain chain,
                        std::span<const Corner> cuts, int level) {
  const std::span<Corner> corners = worker.tree.array<Corner>(std::ssize(cuts) + 1);
  std::ranges::copy(cuts, corners.begin());
  corners.back() = sample.box.top_right();
  const std::span<Mark> marks = worker.scratch.array<Mark>(std::ssize(corners) + 1);
  for (std::size_t k = 0; k < corners.size(); ++k) {
    const Index cut = corners[k].cut;
    marks[k + 1] =
        mark_at(sample, cut,
                count_early(chain, [&](Index link) { return sample.points.indices[link] < cut; }));
  }
  // Following a difference that chance explains would add variance to the walks.
  const std::span<double> weights = worker.tree.array<double>(std::ssize(corners));
  for_each_even_stretch(marks, 0, std::ssize(corners), [&](Index first, Index last) {
    const double density = std::max(marks[last].points - marks[first].points, unseen_points) /
                           (marks[last].strata - marks[first].strata);
    for (Index k = first; k < last; ++k)
      weights[k] = density * (marks[k + 1].strata - marks[k].strata);
  });
  return {.corners = corners, .weights = weights, .level = level, .sample_size = sample.size};
}

}  // namespace sublis::detail
