#include "text/cells.hpp"

namespace sublis::detail {
namespace {

std::size_t first_word(const Row& row) {
  return std::ranges::find_if(row.cells, is_label) - row.cells.begin();
}

/// The lines of a log end in a message of any length.
bool differs_in_message_alone(const Row& row, const Table& table) {
  const std::size_t start = first_word(row);
  return table.body.delimiter() == ' ' && !table.headed && start == first_word(table.model) &&
         start > table.column && start < std::min(row.cells.size(), table.model.cells.size());
}

}  // namespace

void check_width(const Row& row, const Table& table, bool first) {
  if (table.fits(row) && table.column < row.cells.size()) return;
  if (differs_in_message_alone(row, table)) return;
  std::string advice =
      R"(quote cells that hold the delimiter, or set "delimiter", "decimal" or "skip")";
  if (row.cells.size() < table.model.cells.size()) {
    advice = first && table.headed
                 ? R"(if the header does not fit the rows, set "skip" and give the column's number)"
                 : R"(it may be truncated. If it is a note below the table, set "footer")";
  }
  refuse_line(row.line, "the row has " + std::to_string(row.cells.size()) + " cells, but line " +
                            std::to_string(table.model.line) + " has " +
                            std::to_string(table.model.cells.size()) + "; " + advice);
}

}  // namespace sublis::detail
