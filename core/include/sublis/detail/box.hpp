#pragma once

#include <limits>

#include "sublis/oracle.hpp"

namespace sublis::detail {

/// An array element in the plane: the paper's F(x).
struct Point {
  Index index = 0;
  Value value = 0;
};

/// Where two boxes of a chain meet: between the indices `cut` - 1 and `cut`, at height `value`.
struct Corner {
  Index cut = 0;
  Value value = 0;

  bool operator==(const Corner&) const = default;
};

/// The corner that leaves `point` as the last element of the box on its left.
constexpr Corner corner_after(Point point) { return {point.index + 1, point.value}; }

/// Whether no increasing sequence holds both points. Their indices differ.
constexpr bool violates(Point a, Point b) {
  return a.index < b.index ? a.value > b.value : a.value < b.value;
}

/// The indices [begin, end) times the values [low, high].
/// The paper counts from 1, where the same indices are (begin, end].
struct Box {
  Index begin = 0;
  Index end = 0;
  Value low = std::numeric_limits<Value>::min();
  Value high = std::numeric_limits<Value>::max();

  /// The box that holds every point of an array.
  static constexpr Box universe(Index size) { return {0, size}; }

  static constexpr Box between(Corner bottom_left, Corner top_right) {
    return {bottom_left.cut, top_right.cut, bottom_left.value, top_right.value};
  }

  [[nodiscard]] constexpr Index width() const { return end - begin; }
  [[nodiscard]] constexpr Corner bottom_left() const { return {begin, low}; }
  [[nodiscard]] constexpr Corner top_right() const { return {end, high}; }
  [[nodiscard]] constexpr bool holds(Value value) const { return low <= value && value <= high; }

  /// Whether `corner` lies in the box or on its edge.
  [[nodiscard]] constexpr bool holds(Corner corner) const {
    return begin <= corner.cut && corner.cut <= end && holds(corner.value);
  }

  /// The paper's T|B for this box T: its indices with the values of `outer`.
  [[nodiscard]] constexpr Box strip_of(const Box& outer) const {
    return {begin, end, outer.low, outer.high};
  }

  bool operator==(const Box&) const = default;
};

}  // namespace sublis::detail
