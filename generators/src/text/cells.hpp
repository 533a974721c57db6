#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "text/row_kinds.hpp"
#include "text/table.hpp"

// The walk over the cells of a table that make up the array.

namespace sublis::detail {

struct PlacedCell {
  std::string_view text;
  const Row* row = nullptr;  ///< Only for as long as the cell is visited.
  Index line = 0;
  std::size_t column = 0;
};

[[noreturn]] inline void refuse_cell(const PlacedCell& cell, const std::string& problem) {
  throw InputError("line " + std::to_string(cell.line) + ", column " +
                   std::to_string(cell.column + 1) + ": " +
                   (cell.text.empty() ? "the cell" : excerpt(cell.text)) + " " + problem);
}

/// Such as "2 empty rows, the first on line 3".
struct Omissions {
  Index count = 0;
  Index line = 0;

  void add(Index more, Index at_line) {
    if (count == 0) line = at_line;
    count += more;
  }

  [[nodiscard]] std::string text(const std::string& noun) const {
    return std::to_string(count) + " " + noun +
           (count == 1 ? ", on line " : "s, the first on line ") + std::to_string(line);
  }
};

struct Walk {
  Row last;                 ///< The last row visited.
  Omissions commented_out;  ///< Rows that start with "# ", but might have been data.
};

/// A row of another width has lost cells or gained some, so its column may hold the wrong one.
/// Throws InputError for such a row. `first` says that no row came before it.
void check_width(const Row& row, const Table& table, bool first);

/// Calls `visit` on each cell until it returns false.
template <class Visit>
Walk visit_cells(const Table& table, Visit visit) {
  const bool marks_are_data = std::ranges::all_of(top_rows(table.body), has_comment_mark);
  RowReader reader = table.body;
  Walk walk;
  for (Row row; reader.next(row);) {
    if (is_comment(row, reader.delimiter()) || row.text.starts_with("```")) continue;
    if (has_comment_mark(row) && !marks_are_data) {
      walk.commented_out.add(1, row.line);
      continue;
    }
    if (Row below; is_ornament(row) && !RowReader(reader).next(below)) break;
    if (table.column) check_width(row, table, walk.last.line == 0);
    const std::size_t end = table.column ? *table.column + 1 : std::max<std::size_t>(row.used(), 1);
    for (std::size_t k = table.column.value_or(0); k < end; ++k) {
      if (!visit(PlacedCell{row.cells[k], &row, row.line, k})) return walk;
    }
    std::swap(row, walk.last);
  }
  return walk;
}

}  // namespace sublis::detail
