#pragma once

#include <array>
#include <span>

#include "exact/pile_tops.hpp"

namespace sublis::detail {

/// Copies of every 16th, 256th and 4096th pile top. With them a search of a long row of tops waits
/// for memory twice, and not a dozen times.
///
/// A copy may be out of date. Tops only fall, so that can only make a search stop short.
class TopIndex {
 public:
  static constexpr Index block = 16;
  /// The most values that one call of `locate` takes.
  static constexpr Index most_values = 256;

  /// There will never be more than `most` piles.
  TopIndex(Budget& budget, Index most);

  /// The most memory that it is charged.
  static double bytes_for(double piles);

  /// Sets least[k] to a pile at or before that of values[k], as a rule in the same block, and
  /// starts to fetch that block. No value passes the last of `tops`.
  template <bool Strict>
  void locate(std::span<const Value> tops, std::span<const Value> values, Index* least);

  /// Once those values are dealt: renews the copies that led to `least`.
  void refresh(const Value* tops, std::span<const Index> least);

 private:
  struct Level {
    PileTops room;
    Value* copies = nullptr;  ///< Of the last entry of each whole block of the level below.
    Index size = 0;
  };

  void extend(std::span<const Value> tops);

  std::array<Level, 3> levels_;  ///< The finest first.
};

}  // namespace sublis::detail
