#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "files/number.hpp"
#include "text/scanner.hpp"

namespace sublis::detail {

/// Cells of different kinds have no common order.
enum class CellKind { number, local_time, zoned_time, time_of_day, zoned_time_of_day };

struct Cell {
  Number value;
  CellKind kind = CellKind::number;
  bool rounded = false;   ///< Another numeral may have the same `value`.
  std::string_view unit;  ///< A currency's sign or %.
  int short_year = -1;    ///< From 0 to 99, if the year has only two digits.
};

enum class DateOrder { month_first, day_first, year_first };

/// How to read what is written differently from country to country.
struct Convention {
  bool decimal_comma = false;
  DateOrder dates = DateOrder::month_first;
};

/// An integer of up to 64 bits exactly, or any other number as the nearest double. Null for NaN,
/// and for what would overflow or underflow.
std::optional<Cell> parse_number(std::string_view text, bool decimal_comma);

/// Whether the numeral `a` is nearer to 0 than `b`, however many digits that takes. Both must
/// parse.
bool has_less_magnitude(std::string_view a, std::string_view b, bool decimal_comma);

/// Takes a date, a time or both off the front of `scanner`, which is unspecified after a failure.
std::optional<Cell> take_time(Scanner& scanner, DateOrder order);

inline std::optional<Cell> parse_cell(std::string_view text, Convention convention) {
  if (auto number = parse_number(text, convention.decimal_comma)) return number;
  Scanner scanner(text);
  const std::optional<Cell> time = take_time(scanner, convention.dates);
  return scanner.done() ? time : std::nullopt;
}

inline bool is_number(std::string_view text) {
  return parse_number(text, false) || parse_number(text, true);
}

/// Whether some convention can read `text`.
inline bool is_cell_value(std::string_view text) {
  return parse_cell(text, {}) || parse_cell(text, {true, DateOrder::day_first}) ||
         parse_cell(text, {false, DateOrder::year_first});
}

}  // namespace sublis::detail
