#include "simd/kernels.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "simd/conversions.hpp"
#include "simd/one_if.hpp"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/kernels.cpp"
#include "simd/targets.hpp"

HWY_BEFORE_NAMESPACE();
namespace sublis::detail::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)
#ifdef SUBLIS_HIGHWAY
namespace hn = hwy::HWY_NAMESPACE;
#endif

#if defined(SUBLIS_HIGHWAY) && HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
// These hide the portable conversions, since AVX-512 has an instruction for each.
inline double to_double(Index number) { return static_cast<double>(number); }
inline Index round_down(double number) { return static_cast<Index>(number); }
inline double to_unit(std::uint64_t draw) {
  return to_double(static_cast<Index>(draw >> 11)) * 0x1p-53;
}
#endif

// In the next two functions no step depends on the one before, so the compiler vectorises them.
void draw_all(Random random, std::span<std::uint64_t> counters) {
  for (std::uint64_t& counter : counters) counter = random.bits(counter);
}

void stratify(Index begin, Index width, Random random, std::span<Index> indices) {
  const Index count = std::ssize(indices);
  const Index quotient = width / count;
  // A shade too large, so that rounding cannot leave the last part short.
  const double surplus =
      (static_cast<double>(width % count) + 0x1p-10) / static_cast<double>(count);
  // In a loop of its own, since the processor overlaps short steps better than long ones.
  for (Index k = 0; k < count; ++k) indices[k] = static_cast<Index>(random.bits(k));
  for (Index k = 0; k < count; ++k) {
    const Index extra = round_down(to_double(k) * surplus);
    const Index size = quotient + round_down(to_double(k + 1) * surplus) - extra;
    const Index offset = round_down(to_unit(indices[k]) * to_double(size));
    indices[k] = begin + k * quotient + extra + offset;
  }
}

bool rises_within(std::span<const Value> values, const Box& box) {
  if (values.empty()) return true;
  if (values.front() < box.low || values.back() > box.high) return false;
  const Value* at = values.data();
  std::size_t k = 0;
#ifdef SUBLIS_HIGHWAY
  const hn::ScalableTag<Value> d;
  for (; k + hn::Lanes(d) < values.size(); k += hn::Lanes(d)) {
    if (!hn::AllFalse(d, hn::Gt(hn::LoadU(d, at + k), hn::LoadU(d, at + k + 1)))) return false;
  }
#endif
  for (; k + 1 < values.size(); ++k) {
    if (at[k] > at[k + 1]) return false;
  }
  return true;
}

std::uint64_t pairs_in_order(const Value* lower, const Value* upper, Index count, bool strict) {
  if (!strict) std::swap(lower, upper);
  std::uint64_t less = 0;
#ifdef SUBLIS_HIGHWAY
  const hn::CappedTag<Value, 8> d;
  const auto lanes = static_cast<Index>(hn::Lanes(d));
  for (Index step = 0; step < 64; step += lanes) {
    const Index k = std::min(step, count - lanes);  // The last vectors may overlap.
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(d, hn::Lt(hn::LoadU(d, lower + k), hn::LoadU(d, upper + k)), bits.data());
    less |= std::uint64_t{bits[0]} << k;
  }
#else
  for (Index k = 0; k < count; ++k) less |= std::uint64_t{lower[k] < upper[k] ? 1U : 0U} << k;
#endif
  return strict ? less : less ^ (~std::uint64_t{0} >> (64 - count));
}

Index count_held(std::span<const Value> values, Box box) {
  Index count = 0;
  for (const Value value : values) count += one_if(box.low <= value) & one_if(value <= box.high);
  return count;
}

std::uint64_t held_bits(std::span<const Value> values, Box box) {
  std::uint64_t bits = 0;
  for (std::size_t k = 0; k < values.size(); ++k)
    bits |= static_cast<std::uint64_t>(one_if(box.low <= values[k]) & one_if(values[k] <= box.high))
            << k;
  return bits;
}

void turn_round(std::span<const Value> values, Value* turned) {
  std::transform(values.rbegin(), values.rend(), turned, std::bit_not{});
}

Index keep_held(std::span<const Value> values, const Box& box, Value* held, Index* positions) {
  std::size_t count = 0;
  std::size_t k = 0;
#ifdef SUBLIS_HIGHWAY
  const hn::ScalableTag<Value> d;
  const auto low = hn::Set(d, box.low);
  const auto high = hn::Set(d, box.high);
  const auto lanes = hn::Iota(d, 0);
  for (; k + hn::Lanes(d) <= values.size(); k += hn::Lanes(d)) {
    const auto value = hn::LoadU(d, values.data() + k);
    const auto position = hn::Add(lanes, hn::Set(d, static_cast<Index>(k)));
    const auto outside = hn::Or(hn::Lt(value, low), hn::Gt(value, high));
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    if (positions != nullptr) hn::CompressStore(position, hn::Not(outside), d, positions + count);
    count += hn::CompressStore(value, hn::Not(outside), d, held + count);
#else
    // Only AVX-512 has an instruction for that, and Highway's substitute is slower than the plain
    // loop. So a whole vector is copied or passed over at once, as long as that goes well.
    if (hn::AllTrue(d, outside)) continue;
    if (!hn::AllFalse(d, outside)) break;
    if (positions != nullptr) hn::StoreU(position, d, positions + count);
    hn::StoreU(value, d, held + count);
    count += hn::Lanes(d);
#endif
  }
#endif
  const Box own = box;  // The stores below might otherwise change it, for all the compiler knows.
  for (; k < values.size(); ++k) {
    const Value value = values[k];
    if (positions != nullptr) positions[count] = static_cast<Index>(k);
    held[count] = value;
    count += own.holds(value) ? 1 : 0;
  }
  return static_cast<Index>(count);
}

}  // namespace sublis::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sublis::detail {

// NOLINTBEGIN(readability-identifier-naming, *-avoid-c-arrays): Highway's tables.
HWY_EXPORT(draw_all);
HWY_EXPORT(stratify);
HWY_EXPORT(rises_within);
HWY_EXPORT(pairs_in_order);
HWY_EXPORT(count_held);
HWY_EXPORT(held_bits);
HWY_EXPORT(turn_round);
HWY_EXPORT(keep_held);
// NOLINTEND(readability-identifier-naming, *-avoid-c-arrays)

void Random::bits_in_place(std::span<std::uint64_t> counters) const {
  HWY_DYNAMIC_DISPATCH(draw_all)(*this, counters);
}

void stratify(Index begin, Index width, Random random, std::span<Index> indices) {
  HWY_DYNAMIC_DISPATCH(stratify)(begin, width, random, indices);
}

bool rises_within(std::span<const Value> values, const Box& box) {
  return HWY_DYNAMIC_DISPATCH(rises_within)(values, box);
}

std::uint64_t pairs_in_order(const Value* lower, const Value* upper, Index count, bool strict) {
  return HWY_DYNAMIC_DISPATCH(pairs_in_order)(lower, upper, count, strict);
}

Index count_held(std::span<const Value> values, const Box& box) {
  return HWY_DYNAMIC_DISPATCH(count_held)(values, box);
}

std::uint64_t held_bits(std::span<const Value> values, const Box& box) {
  return HWY_DYNAMIC_DISPATCH(held_bits)(values, box);
}

void turn_round(std::span<const Value> values, Value* turned) {
  HWY_DYNAMIC_DISPATCH(turn_round)(values, turned);
}

Index keep_held(std::span<const Value> values, const Box& box, Value* held, Index* positions) {
  return HWY_DYNAMIC_DISPATCH(keep_held)(values, box, held, positions);
}

}  // namespace sublis::detail
#endif
