#include "text/long_decimals.hpp"

#include <algorithm>
#include <vector>

#include "text/cell.hpp"

namespace sublis::detail {

bool rank_if_rounded_alike(std::span<Number> numbers, std::span<const std::string_view> numerals,
                           bool decimal_comma) {
  struct Entry {
    double nearest;
    std::size_t place;
  };
  // Rounding never swaps two numbers, so the digits only have to settle its ties.
  const auto less = [&](const Entry& a, const Entry& b) {
    if (a.nearest != b.nearest) return a.nearest < b.nearest;
    const bool negative = a.nearest < 0;
    return has_less_magnitude(numerals[(negative ? b : a).place],
                              numerals[(negative ? a : b).place], decimal_comma);
  };
  std::vector<Entry> sorted(numbers.size());
  for (std::size_t k = 0; k < numbers.size(); ++k) sorted[k] = {numbers[k].nearest, k};
  std::ranges::sort(sorted, less);

  const auto misjudged = [&](const Entry& a, const Entry& b) {
    if (a.nearest != b.nearest) return false;
    return less(a, b) ? !(numbers[a.place] < numbers[b.place])
                      : numbers[a.place] != numbers[b.place];
  };
  if (std::ranges::adjacent_find(sorted, misjudged) == sorted.end()) return false;
  Index rank = 0;
  for (std::size_t k = 0; k < sorted.size(); ++k) {
    rank += k > 0 && less(sorted[k - 1], sorted[k]) ? 1 : 0;
    numbers[sorted[k].place] = Number::from_integer(rank);
  }
  return true;
}

}  // namespace sublis::detail
