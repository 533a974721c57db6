#include "store/views_json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace sublis::experiments {
namespace {

/// Ranks keep every chain, and neither noise nor a far line can flatten them.
Json view_json(const detail::View& view) {
  std::vector<Index> offsets;
  std::vector<Value> values;
  for (const detail::Point point : view.points) {
    offsets.push_back(point.index - view.begin);
    values.push_back(point.value);
  }
  std::vector<Value> sorted = values;
  std::ranges::sort(sorted);
  Json ranks = Json::array();
  for (const Value value : values)
    ranks.push_back(std::ranges::lower_bound(sorted, value) - sorted.begin());
  return {{"begin", view.begin},
          {"width", view.width},
          {"offsets", offsets},
          {"ranks", ranks},
          {"values", values}};
}

}  // namespace

Json views_json(const std::vector<detail::View>& views) {
  Json list = Json::array();
  for (const detail::View& view : views) list.push_back(view_json(view));
  return list;
}

}  // namespace sublis::experiments
