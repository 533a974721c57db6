#pragma once

#include <optional>

#include "text/entries.hpp"

namespace sublis::detail {

/// Where in each row of a table the value is. Between spaces, each word counts as a cell here.
struct Table {
  char delimiter = no_delimiter;
  Index first_line = 1;
  Index column = 1;  ///< As the user numbers it.
  std::size_t first_cell = 0;
  std::size_t cells = 1;  ///< Of the value.
  // A row has at least so many cells, and fills at most so many, as the row on `model_line` does.
  std::size_t least_cells = 1;
  std::size_t most_used = 1;
  Index model_line = 0;
  std::optional<std::size_t> message;  ///< Where the free text of a log starts.
  bool may_precede_zone = false;       ///< The next word may be a time zone, which must not change.
  bool marks_are_data = false;
  bool blanks_are_rows = false;          ///< A blank line below a value is an empty cell.
  bool leading_blanks_are_rows = false;  ///< So is one above the first value.
};

Walk walk_table(const Text& text, const Table& table, const VisitEntry& visit);

}  // namespace sublis::detail
