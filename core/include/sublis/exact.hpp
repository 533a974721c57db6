#pragma once

#include <vector>

#include "sublis/limits.hpp"
#include "sublis/oracle.hpp"
#include "sublis/order.hpp"

namespace sublis {

/// The length of a longest non-decreasing subsequence, by patience sorting.
/// Reads each position once, in order. O(n log LIS) time, O(LIS) memory.
Index lis_length(const Oracle& array, const Limits& limits = {});

/// The indices of one such subsequence, ascending. O(n) memory.
std::vector<Index> lis_indices(const Oracle& array, const Limits& limits = {});

/// The same in any order, for all values. With two `threads` or more, a long array is read from
/// both ends at once, which can take twice the memory.
Index lis_length(const Oracle& array, Order order, const Limits& limits = {}, int threads = 1);
std::vector<Index> lis_indices(const Oracle& array, Order order, const Limits& limits = {});

}  // namespace sublis
