#pragma once

#include <algorithm>
#include <span>

#include "simd/one_if.hpp"
#include "sublis/oracle.hpp"

// Binary searches among pile tops, which ascend.

namespace sublis::detail {

/// Whether `value` can follow `top` in a subsequence, and so passes that pile.
template <bool Strict>
bool passes(Value value, Value top) {
  return Strict ? top < value : top <= value;
}

/// Whether `value` lands on `pile`. That one's top is read only if it passes the one before.
template <bool Strict>
bool lands_on(const Value* tops, Index pile, Value value) {
  return (pile == 0 || passes<Strict>(value, tops[pile - 1])) && !passes<Strict>(value, tops[pile]);
}

/// Each of `places` is the first of `count` piles, on one of which its value lands, and is moved to
/// that one. The top of the last is not read. All searches take each step together and without a
/// branch, so that the processor overlaps them.
template <bool Strict, std::size_t Size>
void search_together(std::span<const Value, Size> values, std::span<const Value*, Size> places,
                     Index count) {
  for (; count > 1; count -= count >> 1) {
    const Index half = count >> 1;
    for (std::size_t k = 0; k < values.size(); ++k)
      places[k] += half & -one_if(passes<Strict>(values[k], places[k][half - 1]));
  }
}

/// The pile of one `value`, which is known to be from `least` to `most`.
template <bool Strict>
Index pile_between(const Value* tops, Index least, Index most, Value value) {
  const Value* place = tops + least;
  search_together<Strict>(std::span<const Value, 1>(&value, 1),
                          std::span<const Value*, 1>(&place, 1), most - least + 1);
  return place - tops;
}

/// The same where the pile is likely to be near `least`.
template <bool Strict>
[[gnu::noinline]] Index pile_from(const Value* tops, Index least, Index most, Value value) {
  Index step = 15;
  for (; least + step < most && passes<Strict>(value, tops[least + step]); step *= 8) least += step;
  return pile_between<Strict>(tops, least, std::min(least + step, most), value);
}

}  // namespace sublis::detail
