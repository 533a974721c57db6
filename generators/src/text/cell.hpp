#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>

#include "storage/number.hpp"
#include "text/options.hpp"

namespace sublis::detail {

/// Cells of different kinds have no common order. A time of day is a duration.
enum class CellKind { number, truth, local_time, zoned_time, duration, zoned_time_of_day };

/// How to read what is written differently from place to place.
struct Convention {
  bool decimal_comma = false;
  DateOrder dates = DateOrder::month_first;
  bool minutes_first = false;  ///< In 12:10.
};

/// What in a cell another convention would read in another way.
enum class Doubt { none, point, comma, date_order, clock };

struct Cell {
  Number value;
  CellKind kind = CellKind::number;
  Doubt doubt = Doubt::none;
  bool rounded = false;       ///< Another numeral may have the same `value`.
  bool open_century = false;  ///< Its year has two digits, on whose century programs differ.
  std::string_view numeral;   ///< A number's magnitude, as `from_chars` reads it.
  std::string_view unit;      ///< Such as $, kg, or the name of a zone.
};

class CellParser {
 public:
  explicit CellParser(Convention convention) : convention_(convention) {}

  /// Null for anything but a number, a truth value, a date, a time or a duration. The cell holds
  /// until the next call.
  const Cell* parse(std::string_view text);

 private:
  Convention convention_;
  Cell cell_;
  bool has_other_numbers_ = false;  ///< Than those that may be months.
  std::string plain_;
  std::string scratch_;
  std::size_t date_format_ = 0;  ///< The last that fitted, which is tried first.
};

/// `worded` is a value whose unit is a word, which might as well be another cell.
enum class CellSort { no_value, number, time, worded };

/// Under the first convention that can read `text`.
CellSort sort_of(std::string_view text);

/// An integer of up to 64 bits exactly, or any other number as the nearest double. Returns false
/// for NaN, and for what would overflow or underflow.
bool parse_number(std::string_view text, bool decimal_comma, Cell& cell, std::string& scratch);

/// Orders two of `Cell::numeral`, however many digits that takes.
std::strong_ordering compare_numerals(std::string_view a, std::string_view b);

/// A date, with or without a time of day. `format` is where its table is entered, and is updated.
std::optional<Cell> parse_date(std::string_view text, DateOrder order, std::size_t& format,
                               std::string& scratch);

/// A time of day or a duration.
std::optional<Cell> parse_duration(std::string_view text, bool minutes_first);

}  // namespace sublis::detail
