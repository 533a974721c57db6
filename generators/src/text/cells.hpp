#pragma once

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

/// A row of another width has lost cells or gained some, so its column may hold the wrong one.
[[noreturn]] inline void refuse_width(const Row& row, const Table& table) {
  const bool narrow = row.cells.size() < table.model.cells.size();
  refuse_line(
      row.line,
      "the row has " + std::to_string(row.cells.size()) + " cells, but line " +
          std::to_string(table.model.line) + " has " + std::to_string(table.model.cells.size()) +
          (narrow
               ? R"(; it may be truncated. If it is a note below the table, set "footer")"
               : R"(; quote cells that hold the delimiter, or set "delimiter", "decimal" or "skip")"));
}

/// Calls `visit` on each cell until it returns false. Returns the last row visited.
template <class Visit>
Row visit_cells(const Table& table, Visit visit) {
  RowReader reader = table.body;
  Row last;
  for (Row row; reader.next(row);) {
    if (is_comment(row, reader.delimiter()) || row.text.starts_with("```")) continue;
    if (Row below; is_ornament(row) && !RowReader(reader).next(below)) break;
    if (table.column && (!table.fits(row) || *table.column >= row.cells.size()))
      refuse_width(row, table);
    const std::size_t end = table.column ? *table.column + 1 : std::max<std::size_t>(row.used(), 1);
    for (std::size_t k = table.column.value_or(0); k < end; ++k) {
      if (!visit(PlacedCell{row.cells[k], &row, row.line, k})) return row;
    }
    std::swap(row, last);
  }
  return last;
}

}  // namespace sublis::detail
