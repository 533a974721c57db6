#include "exact/groups.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>

#include "exact/search.hpp"
#include "simd/kernels.hpp"
#include "simd/one_if.hpp"

namespace sublis::detail {
namespace {

using Group = std::span<const Value, group_size>;
using GroupPiles = std::array<Index, group_size>;

/// Deals a group, given the pile that each value would land on if it were the next. An earlier
/// value of the group can only push a later one further: just past its own pile, if that one passes
/// it.
template <bool Strict>
[[gnu::always_inline]] inline Index place_group(Value* tops, Index piles, Group group,
                                                GroupPiles own, Index* landed) {
#pragma GCC unroll 8
  for (Index j = 0; j < group_size; ++j) {
    const Value value = group[j];
    const Index next = own[j] + 1;
#pragma GCC unroll 8
    for (Index k = j + 1; k < group_size; ++k)
      own[k] = std::max(own[k], next & -one_if(passes<Strict>(group[k], value)));
    tops[own[j]] = value;
    landed[j] = own[j];
    piles = std::max(piles, next);
  }
  return piles;
}

/// If there are `Hints`, values[k] lands on the pile least[k] or later.
template <bool Strict, bool Hints>
[[gnu::noinline]] void deal_in_groups(Table& table, std::span<const Value> values, Index window,
                                      const Index* least, Index* landed) {
  Value* const tops = table.tops;
  Index piles = table.piles;
  for (Index first = 0; first < std::ssize(values); first += group_size) {
    const Group group(&values[first], group_size);
    prefetch_beyond(group.data(), 256);
    const Index count = std::min(window, piles + 1);
    const Index near = piles + 1 - count;
    const Value below = near > 0 ? tops[near - 1] : std::numeric_limits<Value>::min();
    std::array<const Value*, group_size> places;
    for (Index k = 0; k < group_size; ++k) {
      Index start = near;
      if constexpr (Hints)
        start =
            std::min(near, least[first + k] | (near & -one_if(passes<Strict>(group[k], below))));
      places[k] = tops + start;
    }
    search_together<Strict>(group, std::span(places), count);

    // Now and then a value lies outside the piles that were searched.
    tops[piles] = std::numeric_limits<Value>::max();
    GroupPiles own;
#pragma GCC unroll 8
    for (Index k = 0; k < group_size; ++k) {
      own[k] = places[k] - tops;
      if (Hints && passes<Strict>(group[k], *places[k])) [[unlikely]]
        own[k] = pile_from<Strict>(tops, own[k], piles, group[k]);
      if (!Hints && !passes<Strict>(group[k], below)) [[unlikely]]
        own[k] = pile_between<Strict>(tops, 0, near, group[k]);
    }
    piles = place_group<Strict>(tops, piles, group, own, landed + first);
  }
  table.piles = piles;
}

}  // namespace

template <bool Strict>
void deal_by_search(Table& table, TopIndex* index, Index window, std::span<const Value> values,
                    Index* landed) {
  constexpr Index most = TopIndex::most_values;
  const Index near = table.piles + 1 - window;
  std::array<Value, most> deep;
  std::array<Index, most> deep_at;
  Index count = 0;
  if (index != nullptr && near > 0) {
    const Value top = table.tops[near - 1];
    if (Strict || top > std::numeric_limits<Value>::min())
      count = keep_held(values, {.high = Strict ? top : top - 1}, deep.data(), deep_at.data());
  }
  if (count == 0) return deal_in_groups<Strict, false>(table, values, window, nullptr, landed);

  std::array<Index, most> found;
  index->locate<Strict>(std::span(table.tops, table.piles), std::span(deep).first(count),
                        found.data());
  std::array<Index, most> least;
  least.fill(near);
  for (Index k = 0; k < count; ++k) least[deep_at[k]] = found[k];
  deal_in_groups<Strict, true>(table, values, window, least.data(), landed);
  index->refresh(table.tops, std::span(found).first(count));
}

template void deal_by_search<false>(Table&, TopIndex*, Index, std::span<const Value>, Index*);
template void deal_by_search<true>(Table&, TopIndex*, Index, std::span<const Value>, Index*);

Index best_window(std::span<const Index> landed, Index piles) {
  constexpr int most_steps = 20;
  constexpr Index steps_of_a_deep_value = 40;
  std::array<Index, 64> needing{};  // So many steps of a search from the last pile.
  for (const Index pile : landed) {
    ++needing[std::bit_width(static_cast<std::uint64_t>(piles - pile))];
    piles = std::max(piles, pile + 1);
  }
  Index deep = std::ssize(landed);
  std::array<Index, most_steps + 1> costs{};
  for (int steps = 0; steps <= most_steps; ++steps) {
    deep -= needing[steps];
    costs[steps] = steps * std::ssize(landed) + deep * steps_of_a_deep_value;
  }
  const Index window = Index{1} << (std::ranges::min_element(costs) - costs.begin());
  // Steps that are powers of two would crowd into a few sets of the cache.
  return std::max(TopIndex::block, window - window / 37);
}

}  // namespace sublis::detail
