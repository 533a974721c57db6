#pragma once

#include <vector>

#include "sublis/detail/box.hpp"
#include "sublis/oracle.hpp"

namespace sublis::detail {

/// A window of an array, with points that are spread evenly over it.
struct View {
  static constexpr Index most_points = 1000;

  Index begin = 0;
  Index width = 0;
  std::vector<Point> points;
};

/// The whole of `array`, then up to three ever narrower windows around `centre`. Each shows
/// disorder that is too fine for the one before it. An empty array has no views.
std::vector<View> views_of(const Oracle& array, Index centre);

}  // namespace sublis::detail
