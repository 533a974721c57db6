#pragma once

#include <span>

#include "runtime/arena.hpp"
#include "sublis/oracle.hpp"

namespace sublis::detail {

/// The positions of an increasing chain with the greatest sum of the positive `weights`, in the
/// arena. `by_value` is the `value_order` of the values. O(k log k).
std::span<Index> heaviest_chain(Arena& scratch, std::span<const Index> by_value,
                                std::span<const double> weights);

}  // namespace sublis::detail
