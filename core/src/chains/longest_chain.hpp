#pragma once

#include <span>

#include "runtime/arena.hpp"
#include "sublis/detail/box.hpp"

namespace sublis::detail {

/// The positions of one LIS of `values`, in the scratch arena.
std::span<Index> longest_chain(Arena& scratch, std::span<const Value> values);

/// The same among the `values` that `box` holds.
std::span<Index> longest_chain(Arena& scratch, std::span<const Value> values, const Box& box);

}  // namespace sublis::detail
