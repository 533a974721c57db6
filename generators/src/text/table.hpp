#pragma once

#include <optional>
#include <string_view>

#include "text/delimiter.hpp"

namespace sublis::detail {

/// Where in a text the values are.
struct Table {
  RowReader body;                     ///< Below the header, if there is one.
  std::optional<std::size_t> column;  ///< From 0. Without one, every cell is a value.
  Row model;                          ///< The header or else the first row; others must be as wide.
  bool headed = false;
  bool row_names = false;           ///< Each row starts with a cell that the header does not name.
  bool may_have_row_names = false;  ///< Each row is one number, but could be a name and a value.

  /// Whether `row` is as wide as `model`. Either may end in empty cells.
  [[nodiscard]] bool fits(const Row& row) const {
    return row.cells.size() >= model.used() && row.used() <= model.cells.size();
  }
};

/// Finds the header and the column. Throws InputError where they are in doubt.
Table find_table(const DelimitedText& text, const TextOptions& options);

}  // namespace sublis::detail
