#pragma once

#include <algorithm>
#include <iterator>

#include "simd/one_if.hpp"
#include "sublis/oracle.hpp"

namespace sublis::detail {

/// How many of `items` are `early`; those come first. Unlike std::partition_point it has no branch
/// on the items, which would be mispredicted every other time.
template <class Items, class Early>
Index count_early(const Items& items, Early early) {
  if (std::empty(items)) return 0;
  Index first = 0;
  for (Index size = std::ssize(items); size > 1; size -= size >> 1)
    first += (size >> 1) & -one_if(early(items[first + (size >> 1) - 1]));
  return first + one_if(early(items[first]));
}

/// The median of an odd number of items, likewise without a branch.
template <class Items>
auto median_of(const Items& items) {
  auto median = items.front();
  for (const auto item : items) {
    std::size_t less = 0;
    std::size_t greater = 0;
    for (const auto other : items) {
      less += other < item ? 1 : 0;
      greater += other > item ? 1 : 0;
    }
    median = 2 * std::max(less, greater) < items.size() ? item : median;
  }
  return median;
}

}  // namespace sublis::detail
