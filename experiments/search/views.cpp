#include "search/views.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "sublis/detail/random.hpp"
#include "sublis/instance.hpp"

namespace sublis::experiments {
namespace {

constexpr Index points_in_view = 600;
constexpr std::size_t most_views = 4;

/// The whole, then widths that hold a few of each tile, block or offset, from the widest down.
std::vector<Index> view_widths(Sketch& sketch, Index n) {
  std::vector<Index> scales;
  for (const Spot& spot : spots_of(sketch)) {
    const Sketch& own = *spot.sketch;
    for (const char* name : {"block", "gap", "offset", "spread"}) {
      if (own.numbers.contains(name)) scales.push_back(own.numbers.integer(name));
    }
    scales.push_back(spot.length);
    if (own.generator != "weave") continue;
    for (const Sketch& part : own.parts) scales.push_back(part.place);
  }
  std::ranges::sort(scales, std::greater());
  std::vector<Index> widths = {n};
  for (const Index scale : scales) {
    const Index width = std::max<Index>(4 * scale, 32);
    if (scale > 0 && width <= widths.back() / 8 && widths.size() < most_views)
      widths.push_back(width);
  }
  return widths;
}

Json view_json(const Oracle& array, Index begin, Index width) {
  const Index count = std::min(width, points_in_view);
  const detail::Random random(width);
  std::vector<Index> indices(count);
  for (Index k = 0; k < count; ++k) {
    indices[k] = begin + (k * width + random.below(k, width)) / count;
  }
  std::vector<Value> values(count);
  array.read(indices, values);
  std::vector<Value> ranked = values;
  std::ranges::sort(ranked);

  // Ranks keep every chain, and neither noise nor a far line can flatten them.
  Json x = Json::array();
  Json y = Json::array();
  for (Index k = 0; k < count; ++k) {
    x.push_back(indices[k] - begin);
    y.push_back(std::ranges::lower_bound(ranked, values[k]) - ranked.begin());
  }
  return {{"begin", begin}, {"width", width}, {"offsets", x}, {"ranks", y}};
}

}  // namespace

Json views_json(Sketch sketch) {
  const Instance instance = make_instance(instance_of(sketch));
  const Index size = instance.array->size();
  Json views = Json::array();
  for (const Index width : view_widths(sketch, size)) {
    views.push_back(view_json(*instance.array, (size - width) / 3, width));
  }
  return views;
}

}  // namespace sublis::experiments
