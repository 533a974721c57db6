#include "exact/top_index.hpp"

#include <algorithm>
#include <limits>

#include "exact/search.hpp"

namespace sublis::detail {

TopIndex::TopIndex(Budget& budget, Index most)
    : levels_{{{{budget, most / block + block}},
               {{budget, most / (block * block) + block}},
               {{budget, most / (block * block * block) + block}}}} {}

double TopIndex::bytes_for(double piles) {
  return (piles / (block - 1) + std::tuple_size_v<decltype(levels_)> * block) * sizeof(Value);
}

template <bool Strict>
void TopIndex::locate(std::span<const Value> tops, std::span<const Value> values, Index* least) {
  extend(tops);
  std::array<const Value*, most_values> room;
  const std::span places(room.data(), values.size());
  std::ranges::fill(places, levels_.back().copies);
  for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) {
    search_together<Strict>(values, places, level == levels_.rbegin() ? level->size + 1 : block);
    const Value* below = level + 1 == levels_.rend() ? tops.data() : level[1].copies;
    for (const Value*& place : places) {
      place = below + (place - level->copies) * block;
      __builtin_prefetch(place);
      __builtin_prefetch(place + block / 2);
    }
  }
  for (const Value* place : places) *least++ = place - tops.data();
}

template void TopIndex::locate<false>(std::span<const Value>, std::span<const Value>, Index*);
template void TopIndex::locate<true>(std::span<const Value>, std::span<const Value>, Index*);

void TopIndex::refresh(const Value* tops, std::span<const Index> least) {
  for (Index entry : least) {
    const Value* below = tops;
    for (const Level& level : levels_) {
      entry /= block;
      if (entry >= level.size) break;
      level.copies[entry] = below[(entry + 1) * block - 1];
      below = level.copies;
    }
  }
}

void TopIndex::extend(std::span<const Value> tops) {
  std::span<const Value> below = tops;
  for (Level& level : levels_) {
    const Index size = std::ssize(below) / block;
    level.copies = level.room.room_for(size + block);
    for (; level.size < size; ++level.size)
      level.copies[level.size] = below[(level.size + 1) * block - 1];
    // No value passes these, which fill up the last block.
    std::fill_n(level.copies + size, block, std::numeric_limits<Value>::max());
    below = std::span(level.copies, size);
  }
}

}  // namespace sublis::detail
