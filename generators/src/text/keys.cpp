#include "text/keys.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>
#include <vector>

namespace sublis::detail {
namespace {

/// Whether the cell's digits are those that `to_chars` gives for its double. Two numerals that both
/// pass in one format are equal if their doubles are.
template <class... Format>
bool is_printed_double(const Cell& cell, Format... format) {
  std::array<char, 48> room;
  const char* end =
      std::to_chars(room.begin(), room.end(), std::fabs(cell.value.nearest), format...).ptr;
  const std::string_view digits(room.data(), end);
  return cell.numeral == digits || std::is_eq(compare_numerals(cell.numeral, digits));
}

// Each of these returns false for a cell that its kind of key cannot stand for.

template <std::integral T>
bool integer_key(const Cell& cell, Value& key) {
  const std::optional<T> integer = cell.value.as<T>();
  key = order_key(integer.value_or(0), 0);
  return integer && (!cell.rounded || is_printed_double(cell, std::chars_format::fixed));
}

/// For doubles that were all printed with so many `Digits`, or for 0 with as few as each needs.
template <int Digits>
bool real_key(const Cell& cell, Value& key) {
  using enum std::chars_format;
  key = order_key(cell.value.nearest, 0);
  if (cell.kind != CellKind::number || cell.value.excess != 0) return false;
  if (Digits > 0) return is_printed_double(cell, scientific, Digits - 1);
  const double size = std::fabs(cell.value.nearest);
  return (!cell.rounded && size < 0x1p53) ||
         is_printed_double(cell, size < 1e-4 || size >= 1e15 ? scientific : fixed);
}

/// For times that lie too far apart for 64 bits of nanoseconds.
bool microsecond_key(const Cell& cell, Value& key) {
  if (cell.kind == CellKind::number) return false;
  const WideInteger ticks = static_cast<WideInteger>(cell.value.nearest) + cell.value.excess;
  key = static_cast<Value>(ticks / 1000);
  return WideInteger{key} * 1000 == ticks;
}

struct KeyKind {
  Keys keys;
  bool (*find_key)(const Cell&, Value&);
};

constexpr std::array<KeyKind, 6> key_kinds = {{{Keys::of_signed, integer_key<std::int64_t>},
                                               {Keys::of_unsigned, integer_key<std::uint64_t>},
                                               {Keys::of_reals, real_key<0>},
                                               {Keys::of_reals, real_key<17>},
                                               {Keys::of_reals, real_key<19>},
                                               {Keys::order_only, microsecond_key}}};

/// For any cells, at the price of holding and sorting all their digits.
Keys rank_cells(const ScanCells& scan, Values& values) {
  std::vector<Number> numbers;
  std::string numerals;
  std::vector<std::size_t> ends = {0};
  scan([&](const Cell& cell) {
    numbers.push_back(cell.value);
    ends.push_back((numerals += cell.numeral).size());
    return true;
  });
  const auto numeral = [&](std::size_t k) {
    return std::string_view(numerals).substr(ends[k], ends[k + 1] - ends[k]);
  };
  // Rounding never swaps two numbers, so the digits only have to settle its ties.
  const auto less = [&](std::size_t a, std::size_t b) {
    if (numbers[a].nearest != numbers[b].nearest || numerals.empty())
      return numbers[a] < numbers[b];
    if (numbers[a].nearest < 0) std::swap(a, b);
    return std::is_lt(compare_numerals(numeral(a), numeral(b)));
  };
  std::vector<std::size_t> sorted(numbers.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::ranges::sort(sorted, less);
  std::vector<Value> ranks(numbers.size());
  bool doubles_suffice = std::ranges::all_of(numbers, [](Number one) { return one.excess == 0; });
  for (std::size_t k = 1; k < sorted.size(); ++k) {
    const bool rises = less(sorted[k - 1], sorted[k]);
    ranks[sorted[k]] = ranks[sorted[k - 1]] + (rises ? 1 : 0);
    doubles_suffice &= rises == (numbers[sorted[k - 1]] < numbers[sorted[k]]);
  }
  for (std::size_t k = 0; k < numbers.size(); ++k)
    values.add(doubles_suffice ? order_key(numbers[k].nearest, 0) : ranks[k]);
  return doubles_suffice ? Keys::of_reals : Keys::order_only;
}

}  // namespace

Keys find_keys(const ScanCells& scan, Values& values) {
  for (const auto* kind = key_kinds.begin(); kind != key_kinds.end();) {
    const KeyKind* tried = kind;
    scan([&](const Cell& cell) {
      Value key = 0;
      if (tried->find_key(cell, key)) {
        values.add(key);
        return true;
      }
      while (kind != key_kinds.end() && !kind->find_key(cell, key)) ++kind;
      return false;
    });
    if (kind == tried) return kind->keys;
    values = {};
  }
  return rank_cells(scan, values);
}

}  // namespace sublis::detail
