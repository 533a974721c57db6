#pragma once

#include <span>

#include "runtime/arena.hpp"
#include "sublis/oracle.hpp"

namespace sublis::detail {

/// The positions of `values` from the lowest value up, ties from the left, in the arena.
std::span<const Index> value_order(Arena& scratch, std::span<const Value> values);

}  // namespace sublis::detail
