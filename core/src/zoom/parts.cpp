#include "zoom/parts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "exact/patience.hpp"

namespace sublis::detail {
namespace {

// These were tuned by measurement.

/// In random order, chance moves the length of a chain by about its cube root. Chains within so
/// many times that of the longest are as good as it.
constexpr double chance_in_roots = 1.5;
/// A chain above so many times the root of the points is a line, and only the longest are good.
constexpr double longest_by_chance = 3;
/// The weight of a part is within this factor of an even one, lest a part of few points be starved.
constexpr double most_weight = 1.4;

/// A corner after this `share` of a longest chain, if that has two links. The very longest wanders
/// with its luck, so the corner is the middle one of those on all chains that are as good.
std::optional<Corner> central_corner(Arena& scratch, std::span<const Point> points, double share) {
  const Arena::Scope scope(scratch);
  const Index size = std::ssize(points);
  const std::span<Value> values = scratch.array<Value>(size);
  Value* const tops = scratch.array<Value>(size).data();
  // The links that a chain can have before each point, and after each from the right.
  const std::span<Index> before = scratch.array<Index>(size);
  const std::span<Index> after = scratch.array<Index>(size);
  std::ranges::transform(points, values.begin(), &Point::value);
  const auto length = static_cast<double>(deal(values, tops, 0, before));
  if (length < 2) return std::nullopt;
  std::ranges::transform(points, values.rbegin(), [](Point point) { return ~point.value; });
  deal(values, tops, 0, after);

  const Index left = std::max<Index>(1, static_cast<Index>(share * length));
  const bool is_chance = length <= longest_by_chance * std::sqrt(static_cast<double>(size));
  const double slack = is_chance ? chance_in_roots * std::cbrt(length) : 0;
  const double least = std::max(1.0, length - static_cast<double>(left) - slack);
  const std::span<Index> good = scratch.array<Index>(size);
  Index count = 0;
  for (Index k = 0; k < size; ++k) {
    if (before[k] + 1 == left && static_cast<double>(after[size - 1 - k]) >= least)
      good[count++] = k;
  }
  return corner_after(points[good[count / 2]]);
}

/// Adds the corners within `box`, by halving it.
void add_corners(Arena& scratch, const Box& box, std::span<const Point> outer, Index parts,
                 std::vector<Corner>& corners) {
  if (parts < 2) return;
  const Arena::Scope scope(scratch);
  const std::span<Point> room = scratch.array<Point>(std::ssize(outer));
  const auto is_inside = [&](Point point) {
    return box.begin <= point.index && point.index < box.end && box.holds(point.value);
  };
  const std::span points(room.begin(), std::ranges::copy_if(outer, room.begin(), is_inside).out);
  const Index half = parts / 2;
  const std::optional<Corner> corner =
      central_corner(scratch, points, static_cast<double>(half) / static_cast<double>(parts));
  if (!corner) return;
  add_corners(scratch, Box::between(box.bottom_left(), *corner), points, half, corners);
  corners.push_back(*corner);
  add_corners(scratch, Box::between(*corner, box.top_right()), points, parts - half, corners);
}

}  // namespace

std::vector<Corner> corners_of_parts(Arena& scratch, const Box& box, std::span<const Point> points,
                                     Index parts) {
  std::vector<Corner> corners = {box.bottom_left()};
  add_corners(scratch, box, points, parts, corners);
  corners.push_back(box.top_right());
  return corners;
}

// All parts hold about as many links, but a part may owe its own to luck. The number of its points
// varies far less, and a chain in random order grows as its root.
std::vector<double> weights_of_parts(std::span<const Corner> corners,
                                     std::span<const Point> points) {
  std::vector<double> weights(corners.size() - 1, 1);
  std::size_t part = 0;
  for (const Point point : points) {
    while (point.index >= corners[part + 1].cut) ++part;
    weights[part] += Box::between(corners[part], corners[part + 1]).holds(point.value) ? 1 : 0;
  }
  const double mean =
      std::accumulate(weights.begin(), weights.end(), 0.0) / static_cast<double>(weights.size());
  for (double& weight : weights)
    weight = std::clamp(std::sqrt(weight / mean), 1 / most_weight, most_weight);
  return weights;
}

}  // namespace sublis::detail
