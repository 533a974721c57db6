#pragma once

#include <span>

#include "sublis/oracle.hpp"

namespace sublis::detail {

/// Patience sorting. Deals `values` onto the first `piles` of `tops`, which has room for all of
/// them, and returns the new number of piles: the LIS of everything dealt so far.
/// Unless `landed` is empty, landed[k] becomes the pile of values[k].
Index deal(std::span<const Value> values, Value* tops, Index piles, std::span<Index> landed = {});

/// Given the pile on which each element landed, writes the positions of one LIS to `chain`, whose
/// length is the number of piles. Walking back, the first element met on the next lower pile is the
/// one that topped it when the element above was dealt.
template <class Piles>
void trace_back(const Piles& landed, std::span<Index> chain) {
  Index pile = std::ssize(chain) - 1;
  for (Index k = std::ssize(landed) - 1; pile >= 0; --k) {
    chain[pile] = k;
    pile -= landed[k] == pile ? 1 : 0;
  }
}

}  // namespace sublis::detail
