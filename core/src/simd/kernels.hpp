#pragma once

#include <span>

#include "sublis/detail/box.hpp"
#include "sublis/detail/random.hpp"

// Loops that Highway compiles for several instruction sets, and picks among at run time.
// All versions give the same results, and so does the one that a build without Highway has.

namespace sublis::detail {

/// Cuts [begin, begin + width) into indices.size() <= width near-equal parts, and draws one index
/// from each.
void stratify(Index begin, Index width, Random random, std::span<Index> indices);

/// Whether `values` are increasing and all held by `box`.
bool rises_within(std::span<const Value> values, const Box& box);

/// Compares from 8 to 64 pairs. Bit k is set if lower[k] is at most upper[k]; or less, if `strict`.
std::uint64_t pairs_in_order(const Value* lower, const Value* upper, Index count, bool strict);

/// How many of `values` the box holds.
Index count_held(std::span<const Value> values, const Box& box);

/// For at most 64 values: bit k is set if the box holds values[k].
std::uint64_t held_bits(std::span<const Value> values, const Box& box);

/// Copies `values` backwards and upside down, so that what rose still rises.
void turn_round(std::span<const Value> values, Value* turned);

/// Copies the values that `box` holds to the front of `held`, and their positions to that of
/// `positions` unless it is null. Both have room for all values; `held` may be `values` itself.
/// Returns how many there are.
Index keep_held(std::span<const Value> values, const Box& box, Value* held, Index* positions);

}  // namespace sublis::detail
