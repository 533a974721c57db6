// A sample misses all disorder that is finer than its spacing. So where the longest chain holds a
// smaller share of a sample than of its every second point, a scale of the array has come into
// sight.

#include "audit/views.hpp"

#include <algorithm>
#include <cmath>

#include "chains/longest_chain.hpp"
#include "procedures/sampling.hpp"

namespace sublis::detail {
namespace {

constexpr Index fewest_probes = 64;
constexpr Index most_probes = 8192;
/// A drop in the longest chain's share of a sample tells of a scale if it is more than chance
/// gives, which is this over the root of the sample's size.
constexpr double chance_drop = 2.5;
constexpr Index spacings_in_view = 12;
constexpr Index narrowest_view = 32;
constexpr Index least_zoom = 8;
constexpr std::size_t most_close_ups = 3;

Box window_around(Index centre, Index width, Index n) {
  Box window = Box::universe(width);
  window.begin = std::clamp<Index>(centre - width / 2, 0, n - width);
  window.end = window.begin + width;
  return window;
}

struct Scale {
  double drop = 0;
  Index width = 0;  ///< Of a view that shows it.
};

double chain_share(Arena& scratch, std::span<const Value> values) {
  return static_cast<double>(longest_chain(scratch, values).size()) /
         static_cast<double>(values.size());
}

std::vector<Scale> scales_around(const CountingOracle& array, Arena& scratch, Index centre) {
  const Index n = array.size();
  std::vector<Scale> scales;
  bool follows_drop = false;
  for (Index spacing = n / fewest_probes; spacing > 0; spacing /= 2) {
    const Arena::Scope scope(scratch);
    const Index count = std::min(most_probes, n / spacing);
    const Box window = window_around(centre, count * spacing, n);
    const std::span<Value> all =
        stratified_sample(array, scratch, window, count, Random(spacing)).values;
    const std::span<Value> half = scratch.array<Value>(count / 2);
    for (Index k = 0; k < count / 2; ++k) half[k] = all[2 * k];
    const double drop = chain_share(scratch, half) - chain_share(scratch, all);
    const Scale scale{drop, std::max(narrowest_view, spacings_in_view * spacing)};
    const bool tells = drop * std::sqrt(count) >= chance_drop;
    // One scale shows over several halvings, and the largest drop among them places it.
    if (tells && !follows_drop) scales.push_back(scale);
    if (tells && drop > scales.back().drop) scales.back() = scale;
    follows_drop = tells;
  }
  return scales;
}

/// The whole, and the scales with the largest drops that are far enough apart. The widest is first.
std::vector<Index> view_widths(std::vector<Scale> scales, Index n) {
  std::ranges::stable_sort(scales, std::greater(), &Scale::drop);
  std::vector<Index> widths = {n};
  for (const Scale& scale : scales) {
    const auto is_near = [&](Index width) {
      return std::max(width, scale.width) / least_zoom < std::min(width, scale.width);
    };
    if (widths.size() <= most_close_ups && std::ranges::none_of(widths, is_near))
      widths.push_back(scale.width);
  }
  std::ranges::sort(widths, std::greater());
  return widths;
}

}  // namespace

std::vector<View> views_of(const CountingOracle& array, Arena& scratch, Index centre) {
  const Index n = array.size();
  std::vector<View> views;
  if (n == 0) return views;
  for (const Index width : view_widths(scales_around(array, scratch, centre), n)) {
    const Arena::Scope scope(scratch);
    const Box window = window_around(centre, width, n);
    const Sample sample =
        stratified_sample(array, scratch, window, View::most_points, Random(width));
    View& view = views.emplace_back(View{.begin = window.begin, .width = width});
    for (Index k = 0; k < sample.size(); ++k) view.points.push_back(sample[k]);
  }
  return views;
}

std::vector<View> views_of(const Oracle& array, Index centre) {
  Budget budget({});
  Arena scratch(budget);
  return views_of(CountingOracle(array, budget), scratch, centre);
}

}  // namespace sublis::detail
