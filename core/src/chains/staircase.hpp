#pragma once

#include <memory_resource>
#include <span>
#include <vector>

#include "sublis/oracle.hpp"

namespace sublis::detail {

/// Patience sorting that has forgotten most of its piles. A *step* is a pile that is left: some
/// chain of its length ends at or below its top. Lengths rise from step to step, and tops never
/// fall.
class Staircase {
 public:
  explicit Staircase(std::pmr::memory_resource* memory)
      : tops_(memory), lengths_(memory), arrivals_(memory), landed_(memory) {}

  /// The greatest length, or 0.
  [[nodiscard]] Index height() const { return lengths_.empty() ? 0 : lengths_.back(); }

  void clear();
  /// Adds a step, unless it is no higher than the last. `top` is at least that of the last.
  void add(Value top, Index length);

  /// Deals the next values. Returns for each the length of the longest chain that ends in it, going
  /// by the steps and the earlier values. That adds at most a step for each, and takes
  /// O(steps + values log(steps + values)) time.
  std::span<const Index> deal_on(std::span<const Value> values);

  /// Keeps the last step, and those that are more than `slack` above the one kept before them.
  void thin(Index slack);

 private:
  /// Puts back, with the top of the step above it, each forgotten pile on which a value may land.
  void restore_piles(std::span<const Value> values);

  std::pmr::vector<Value> tops_;
  std::pmr::vector<Index> lengths_;
  std::pmr::vector<Index> arrivals_;
  std::pmr::vector<Index> landed_;
};

}  // namespace sublis::detail
