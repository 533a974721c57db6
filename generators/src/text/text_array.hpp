#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "shape.hpp"
#include "text/cell.hpp"
#include "text/rows.hpp"

namespace sublis::detail {

/// What the user has said about a text file. The rest is detected, or refused where in doubt.
struct TextOptions {
  std::optional<std::string> column;
  std::optional<std::string> encoding;
  std::optional<char> delimiter;
  std::optional<bool> decimal_comma;
  std::optional<DateOrder> dates;
  std::optional<Index> skip;
  std::optional<Index> footer;
  bool skip_missing = false;
  bool is_table = false;  ///< It is named .csv or .tsv, so its rows are not to be strung together.
};

/// Reads a list of values, or a column of a table. Throws InputError, naming the line and the
/// cause.
Shape text_array(std::string_view bytes, const TextOptions& options);

}  // namespace sublis::detail
