#pragma once

#include <span>

#include "runtime/arena.hpp"
#include "sublis/oracle.hpp"

namespace sublis::detail {

/// Finds heaviest increasing chains of fixed values, under weights that change.
/// Its tables and results lie in the arena that it is given.
class HeaviestChain {
 public:
  HeaviestChain(Arena& scratch, std::span<const Value> values);

  /// The positions of a chain with the greatest sum of the positive `weights`. O(k log k).
  std::span<Index> operator()(std::span<const double> weights) const;

 private:
  Arena& scratch_;
  std::span<Index> by_value_;  ///< The positions, from the lowest value up; ties from the left.
};

}  // namespace sublis::detail
