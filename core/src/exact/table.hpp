#pragma once

#include <cstdint>

#include "sublis/oracle.hpp"

namespace sublis::detail {

/// The piles of patience sorting.
struct Table {
  Value* tops = nullptr;  ///< They ascend. There is room for a new one for each value to be dealt.
  Index piles = 0;
  Index latest = 0;  ///< Where the last guessed value landed.
  Index inner = 0;   ///< Where one last landed that was not on the last pile or a new one.
  Index depth = 0;   ///< How far before the last pile a lone search last ended.
};

/// Values that are yet to be dealt. If the hand `Records`, `landed` has room for their piles.
template <bool Strict, bool Records>
struct Hand {
  static constexpr bool strict = Strict;

  const Value* values;
  Index size;
  Index* landed = nullptr;

  [[nodiscard]] Hand part(Index first, Index count) const {
    return {values + first, count, Records ? landed + first : nullptr};
  }

  void note(Index k, Index pile) const {
    if constexpr (Records) landed[k] = pile;
  }
};

/// Starts to fetch first[offset], which need not exist.
inline void prefetch_beyond(const Value* first, Index offset) {
  const auto address = reinterpret_cast<std::uintptr_t>(first) + offset * sizeof(Value);
  __builtin_prefetch(reinterpret_cast<const void*>(address));  // NOLINT(*-no-int-to-ptr)
}

}  // namespace sublis::detail
