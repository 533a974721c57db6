#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <utility>

#include "exact/search.hpp"
#include "exact/table.hpp"

namespace sublis::detail {

/// For arrays with few distinct values, whose tops form long runs of equal ones. It remembers where
/// each run ends, which is where its value lands next.
class RunEnds {
 public:
  /// Learns from values that were dealt in another way. Returns how many it would have guessed.
  template <bool Strict>
  Index learn(std::span<const Value> values, const Index* landed) {
    Index right = 0;
    for (const Value value : values) {
      const Index pile = *landed++;
      right += std::exchange(end_of(value), pile + (Strict ? 0 : 1)) == pile ? 1 : 0;
    }
    return right;
  }

  /// Returns how many values it guessed.
  template <class Hand>
  [[gnu::noinline]] Index deal(Table& table, Hand hand) {
    constexpr bool strict = Hand::strict;
    Value* const tops = table.tops;
    Index piles = table.piles;
    Index right = hand.size;
    for (Index k = 0; k < hand.size; ++k) {
      const Value value = hand.values[k];
      Index pile = end_of(value);
      tops[piles] = std::numeric_limits<Value>::max();
      if (!lands_on<strict>(tops, pile, value)) [[unlikely]] {
        const bool is_further = pile < piles && passes<strict>(value, tops[pile]);
        pile = is_further ? pile_from<strict>(tops, pile, piles, value)
                          : pile_between<strict>(tops, 0, piles, value);
        --right;
      }
      tops[pile] = value;
      hand.note(k, pile);
      end_of(value) = pile + (strict ? 0 : 1);
      piles = std::max(piles, pile + 1);
    }
    table.piles = piles;
    return right;
  }

 private:
  static constexpr int bits = 10;

  /// Values may share an entry.
  Index& end_of(Value value) {
    return ends_[static_cast<std::uint64_t>(value) * 0x9e3779b97f4a7c15 >> (64 - bits)];
  }

  std::array<Index, 1 << bits> ends_{};
};

}  // namespace sublis::detail
