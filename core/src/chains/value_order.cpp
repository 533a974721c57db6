#include "chains/value_order.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "simd/kernels.hpp"

namespace sublis::detail {

// Sorts the positions into buckets by their values' leading bits, and by comparison only within a
// bucket that is out of order.
std::span<const Index> value_order(Arena& scratch, std::span<const Value> values) {
  const std::span<Index> order = scratch.array<Index>(std::ssize(values));
  if (rises_within(values, Box())) {
    std::iota(order.begin(), order.end(), Index{0});
    return order;
  }
  const Arena::Scope scope(scratch);
  const auto [lowest, highest] = std::ranges::minmax(values);
  const auto above_lowest = [low = static_cast<std::uint64_t>(lowest)](Value value) {
    return static_cast<std::uint64_t>(value) - low;
  };
  const int bits = static_cast<int>(std::bit_width(values.size())) + 1;
  const int shift = std::max(0, static_cast<int>(std::bit_width(above_lowest(highest))) - bits);
  const std::span<Index> ends = scratch.filled<Index>((Index{1} << bits) + 1, 0);
  for (const Value value : values) ++ends[(above_lowest(value) >> shift) + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  for (Index k = 0; k < std::ssize(values); ++k)
    order[ends[above_lowest(values[k]) >> shift]++] = k;

  const auto before = [&](Index a, Index b) {
    return std::pair(values[a], a) < std::pair(values[b], b);
  };
  for (Index k = 1; k < std::ssize(order); ++k) {
    if (values[order[k - 1]] <= values[order[k]]) continue;
    const std::uint64_t bucket = above_lowest(values[order[k]]) >> shift;
    std::sort(order.begin() + (bucket > 0 ? ends[bucket - 1] : 0), order.begin() + ends[bucket],
              before);
    k = ends[bucket];
  }
  return order;
}

}  // namespace sublis::detail
