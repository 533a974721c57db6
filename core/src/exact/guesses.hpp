#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "exact/search.hpp"
#include "exact/table.hpp"
#include "simd/kernels.hpp"

// Ways to deal orderly values. Each guesses a value's pile, and checks it against the two tops
// beside it. There must be a pile already.

namespace sublis::detail {

/// The values that `deal_in_runs` takes: one for each bit of a word.
inline constexpr Index run_hand = 64;

/// For values of which each falling run lands on one pile, and the next run on the next. Returns
/// how many it dealt before that failed.
template <class Hand>
Index deal_in_runs(Table& table, Hand hand) {
  constexpr bool strict = Hand::strict;
  constexpr std::uint64_t all = ~std::uint64_t{0};
  constexpr Index ahead = 512;
  Value* const tops = table.tops;
  const Value* const values = hand.values;
  const Index piles = table.piles;
  Index pile = table.latest + (passes<strict>(values[0], tops[table.latest]) ? 1 : 0);
  for (Index k = 0; k < run_hand; k += 8) {
    prefetch_beyond(values, ahead + k);
    prefetch_beyond(tops, pile + ahead + k);
  }
  // Bit k is set if a run ends with value k.
  std::uint64_t ends = pairs_in_order(values, values + 1, run_hand - 1, strict) | ~(all >> 1);
  const auto lies_under_tops = [&] {
    return pile + run_hand <= piles &&
           pairs_in_order(values, tops + pile, run_hand, !strict) == all;
  };
  Index dealt = 0;
  if (ends == all && (pile == 0 || passes<strict>(values[0], tops[pile - 1])) &&
      (pile == piles || lies_under_tops())) {
    std::copy_n(values, run_hand, tops + pile);
    for (; dealt < run_hand; ++dealt) hand.note(dealt, pile++);
  } else {
    for (Value before = tops[std::max<Index>(0, pile - 1)]; ends != 0; ends &= ends - 1) {
      const Index end = std::countr_zero(ends);
      if (!passes<strict>(values[end], before) && pile > 0) break;
      if (pile < piles && passes<strict>(values[dealt], tops[pile])) break;
      tops[pile] = before = values[end];
      for (; dealt <= end; ++dealt) hand.note(dealt, pile);
      ++pile;
    }
  }
  if (dealt == 0) return 0;
  table.latest = pile - 1;
  table.piles = std::max(piles, pile);
  if (pile < piles) table.inner = pile - 1;
  return dealt;
}

/// What a search on its own costs, in guessed values, if it ends `depth` piles from the last.
inline Index price_of_a_search(Index depth) {
  const auto steps = static_cast<Index>(std::bit_width(static_cast<std::uint64_t>(depth)));
  const Index beyond_the_cache = std::max<Index>(0, steps - 16);
  return 16 + steps * steps / 8 + 64 * beyond_the_cache;
}

/// For values that land on a new pile, the last one, `Table::inner` or the one after it, or as deep
/// as the last search ended. Any other is searched for, at a price. Stops where that overdraws
/// `credit`, and returns how many it dealt.
template <class Hand>
[[gnu::noinline]] Index deal_by_guess(Table& table, Hand hand, Index& credit) {
  constexpr bool strict = Hand::strict;
  Value* const tops = table.tops;
  Index last = table.piles - 1;
  Index inner = table.inner;
  Index depth = table.depth;
  Index pile = table.latest;
  Value last_top = tops[last];
  Index k = 0;
  for (; k < hand.size; ++k) {
    const Value value = hand.values[k];
    if (passes<strict>(value, last_top)) {
      pile = ++last;
      last_top = value;
    } else if (last == 0 || passes<strict>(value, tops[last - 1])) {
      pile = last;
      last_top = value;
    } else if (lands_on<strict>(tops, inner + 1, value)) [[likely]] {
      pile = ++inner;
    } else if (lands_on<strict>(tops, inner, value)) {
      pile = inner;
    } else if (lands_on<strict>(tops, last - depth, value)) {
      pile = inner = last - depth;
    } else [[unlikely]] {
      if (credit < 0) break;
      const Index near = std::max<Index>(0, last - 16);
      const Index least = passes<strict>(value, tops[near]) ? near + 1 : 0;
      pile = inner = pile_between<strict>(tops, least, last - 1, value);
      depth = last - pile;
      credit -= price_of_a_search(depth);
    }
    tops[pile] = value;
    hand.note(k, pile);
  }
  table = {.tops = tops, .piles = last + 1, .latest = pile, .inner = inner, .depth = depth};
  return k;
}

}  // namespace sublis::detail
