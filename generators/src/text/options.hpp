#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "sublis/oracle.hpp"

namespace sublis::detail {

struct Delimiter {
  std::string_view name;
  char character;  ///< A space stands for any run of white space.
};

/// Those that turn up least often inside a cell come first.
inline constexpr std::array<Delimiter, 5> delimiters = {
    {{"tab", '\t'}, {"semicolon", ';'}, {"bar", '|'}, {"comma", ','}, {"space", ' '}}};

/// Makes each line one cell.
inline constexpr char no_delimiter = '\n';

enum class DateOrder { month_first, day_first, year_first };

/// What the user has said about a text file. The rest is detected, or refused where in doubt.
struct TextOptions {
  std::optional<std::string> column;
  std::optional<std::string> encoding;
  std::optional<char> delimiter;
  std::optional<bool> decimal_comma;
  std::optional<DateOrder> dates;
  std::optional<bool> minutes_first;
  std::optional<Index> skip;
  std::optional<Index> footer;
  bool skip_missing = false;
  bool is_list = false;   ///< Every cell is a value, row after row.
  bool is_table = false;  ///< It is named .csv or .tsv, so a blank line may be an empty cell.
};

}  // namespace sublis::detail
