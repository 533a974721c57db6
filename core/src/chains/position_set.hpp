#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "runtime/arena.hpp"
#include "sublis/oracle.hpp"

namespace sublis::detail {

/// A set of positions in [0, size), as a tree of bits: the lowest layer has one for each position,
/// and each layer above has one for each word of the layer below that is not 0. An operation takes
/// O(log size) steps, and one where the members lie close together.
class PositionSet {
 public:
  /// An empty set, in the arena. `size` is at least 1.
  PositionSet(Arena& scratch, Index size) {
    do {
      size = word_of(size - 1) + 1;
      layers_[height_++] = scratch.filled<Word>(size, 0).data();
    } while (size > 1);
  }

  void insert(Index position) {
    for (int layer = 0; layer < height_; ++layer, position = word_of(position)) {
      Word& word = layers_[layer][word_of(position)];
      const bool was_known_above = word != 0;
      word |= bit_of(position);
      if (was_known_above) return;
    }
  }

  void erase(Index position) {
    for (int layer = 0; layer < height_; ++layer, position = word_of(position)) {
      if ((layers_[layer][word_of(position)] &= ~bit_of(position)) != 0) return;
    }
  }

  /// The greatest member below `position`. There must be one.
  [[nodiscard]] Index before(Index position) const {
    int layer = 0;
    const auto bits_before = [&] {
      return layers_[layer][word_of(position)] & (bit_of(position) - 1);
    };
    for (; bits_before() == 0; ++layer) position = word_of(position);
    position = highest_in(word_of(position), bits_before());
    while (layer-- > 0) position = highest_in(position, layers_[layer][position]);
    return position;
  }

 private:
  using Word = std::uint64_t;

  static Index word_of(Index position) { return position >> 6; }
  static Word bit_of(Index position) { return Word{1} << (position & 63); }
  static Index highest_in(Index word, Word bits) { return 64 * word + 63 - std::countl_zero(bits); }

  std::array<Word*, 11> layers_{};  ///< Enough for any Index.
  int height_ = 0;
};

}  // namespace sublis::detail
