#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "exact/dealer.hpp"
#include "exact/pile_tops.hpp"
#include "runtime/counting_oracle.hpp"
#include "simd/kernels.hpp"

namespace sublis::detail {

/// The piles of up to `most` values, which come in batches. It has its cache lines to itself, so
/// that two threads do not get in each other's way.
class alignas(128) Piles {
 public:
  Piles(Budget& budget, Index most, bool strict)
      : room_(budget, most), index_(budget, most), strict_(strict) {}

  void deal(std::span<const Value> batch, std::span<Index> landed = {}) {
    tops_ = room_.room_for(size() + std::ssize(batch));
    dealer_.deal(batch, strict_, tops_, landed);
  }

  /// Deals it backwards and upside down.
  void deal_turned(std::span<const Value> batch) {
    constexpr Index piece = 256;
    std::array<Value, piece> turned;
    for (Index end = std::ssize(batch); end > 0; end -= piece) {
      const Index count = std::min(piece, end);
      turn_round(batch.subspan(end - count, count), turned.data());
      for (Index k = 0; k < piece; k += 8) prefetch_beyond(batch.data(), end - 3 * piece - k);
      deal(std::span(turned).first(count));
    }
  }

  [[nodiscard]] Index size() const { return dealer_.piles(); }
  [[nodiscard]] std::span<const Value> tops() const { return {tops_, tops_ + size()}; }

 private:
  PileTops room_;
  TopIndex index_;
  RunEnds run_ends_;
  Dealer dealer_{index_, run_ends_};
  Value* tops_ = nullptr;
  bool strict_;
};

/// Batch k of an array that is cut into batches as long as `room`.
inline std::span<const Value> batch_of(const CountingOracle& array, Index k,
                                       std::span<Value> room) {
  const Index first = k * std::ssize(room);
  return array.view_range(first, room.first(std::min(std::ssize(room), array.size() - first)));
}

}  // namespace sublis::detail
