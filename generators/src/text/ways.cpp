#include "text/ways.hpp"

#include <algorithm>

#include "text/cell.hpp"
#include "text/row_kinds.hpp"
#include "text/scanner.hpp"

namespace sublis::detail {
namespace {

/// As in "10:00:00:200", "[10:00:05]" and "10.00.00", but not in a network address.
bool starts_like_a_clock(std::string_view word) {
  Scanner scanner(word);
  scanner.take("[");
  return std::ranges::count(word, '.') < 3 && scanner.take_integer(1, 2) &&
         !scanner.take_any({":", "."}).empty() && scanner.take_integer(2, 2) &&
         !scanner.take_any({":", "."}).empty() && scanner.at_digit();
}

bool has_lone_space(std::string_view text) {
  for (std::size_t k = 1; k + 1 < text.size(); ++k) {
    if (text[k] == ' ' && text[k - 1] != ' ' && text[k + 1] != ' ') return true;
  }
  return false;
}

/// Where `count` words from the `first` on start and end in their line, in characters.
std::pair<std::size_t, std::size_t> place_of(const Row& row, std::size_t first, std::size_t count) {
  const auto characters = [&](std::size_t bytes) {
    return row.indent + std::ranges::count_if(row.text.substr(0, bytes),
                                              [](char c) { return (c & 0xc0) != 0x80; });
  };
  std::size_t start = 0;
  std::size_t end = 0;
  for (std::size_t k = 0; k < first + count; ++k) {
    const std::size_t found = std::min(row.text.find(row.cells[k], end), row.text.size());
    if (k == first) start = found;
    end = found + row.cells[k].size();
  }
  return {characters(start), characters(end)};
}

}  // namespace

Entries Ways::whole_rows() const {
  return entries_of({.model_line = top_.body.empty() ? 0 : top_.model().line});
}

Entries Ways::under(const Row& header) const {
  if (top_.column >= header.cells.size()) refuse_column(header);
  return entries_of(table_like(header, top_.column));
}

Entries Ways::with_times_joined() const {
  const Row& model = top_.model();
  Table table = joined_table(top_.column);
  const bool may_be_log = top_.delimiter == ' ' && !top_.header;
  for (std::size_t k = table.first_cell + table.cells;
       may_be_log && !table.message && k < model.cells.size(); ++k) {
    if (is_label(model.cells[k])) table.message = k;
  }
  return entries_of(table);
}

Entries Ways::after_row_names(const Row& header) const {
  if (top_.column >= header.cells.size()) refuse_column(header);
  const bool has_times = top_.model().cells.size() > header.cells.size() + 1;
  Entries entries = entries_of(has_times ? joined_table(top_.column + 1)
                                         : table_like(top_.model(), top_.column + 1));
  entries.note = "The header is one cell short, so each row's first cell was taken for its name.";
  return entries;
}

std::string Ways::doubt_about(const Row& row) const {
  const bool comma = top_.delimiter == ',';
  CellParser parser({.decimal_comma = true, .dates = DateOrder::day_first});
  const bool may_be_mark = comma && parser.parse(row.text) != nullptr;
  const std::string several = comma ? R"("delimiter" to "comma")" : R"("delimiter" to "space")";
  return excerpt(row.text) + " is ambiguous: it may be one value or several. For one, set " +
         (may_be_mark ? R"("decimal" to "comma")" : R"("delimiter" to "tab")") +
         "; for several, set " +
         (options_.column || top_.header ? several : R"("format" to "list")");
}

Table Ways::table_like(const Row& model, std::size_t cell) const {
  return {.delimiter = top_.delimiter,
          .first_cell = cell,
          .least_cells = model.used(),
          .most_used = model.cells.size(),
          .model_line = model.line};
}

Table Ways::joined_table(std::size_t column) const {
  const std::vector<std::size_t> starts = cell_starts(top_.model(), top_.delimiter);
  if (column + 1 >= starts.size()) refuse_column(top_.model());
  Table table = table_like(top_.model(), starts[column]);
  table.cells = starts[column + 1] - starts[column];
  return table;
}

Entries Ways::entries_of(Table table) const {
  const Row* header = top_.header ? &*top_.header : nullptr;
  if (table.delimiter == ' ' && !top_.body.empty()) {
    if (!options_.delimiter) guard_time(table);
    if (header != nullptr && top_.named) check_alignment(*header, table);
  }
  const bool is_plain_list = header == nullptr && !options_.column && !options_.is_table;
  table.first_line = top_.first_line;
  table.column = static_cast<Index>(top_.column) + 1;
  table.marks_are_data = top_.marks_are_data;
  // A spreadsheet writes the empty cell of a lone column as a blank line.
  table.blanks_are_rows = table.most_used == 1 && (options_.skip_missing || !is_plain_list);
  table.leading_blanks_are_rows =
      table.blanks_are_rows && (options_.skip_missing || (header != nullptr && options_.is_table));
  Entries entries{
      .walk = [table](const Text& text,
                      const VisitEntry& visit) { return walk_table(text, table, visit); },
      .column = is_plain_list ? 0 : table.column,
      .point_is_decimal = point_is_decimal_among(table.delimiter)};
  if (header != nullptr && top_.column < header->cells.size()) {
    const bool is_one_name = header->used() > 1 && table.delimiter == no_delimiter;
    entries.name = is_one_name ? header->text : header->cells[top_.column];
  }
  if (!top_.body.empty())
    entries.doubt = "line " + std::to_string(top_.model().line) + ": " + doubt_about(top_.model());
  return entries;
}

/// Between spaces, what follows a date may be more of it.
void Ways::guard_time(Table& table) const {
  const Row& model = top_.model();
  const std::size_t next = table.first_cell + table.cells;
  if (next >= model.cells.size()) return;
  std::string cell;
  join_cells(model, table.first_cell, table.cells, cell);
  if (sort_of(cell) != CellSort::time) return;
  table.may_precede_zone = cell.find(':') != std::string::npos;
  const bool has_joint = model.cells[next].size() <= 3 && next + 1 < model.cells.size();
  if (top_.header || table.may_precede_zone ||
      !starts_like_a_clock(model.cells[next + (has_joint ? 1 : 0)]))
    return;
  refuse_line(model.line,
              excerpt(cell) +
                  " is followed by a time of day in an unknown form; write it as "
                  R"(13:05:09.123, or set "delimiter" to "space" to read the dates alone)");
}

/// A name with a space in it shifts the others. That shows where the columns are lined up, or a
/// word is a unit.
void Ways::check_alignment(const Row& header, const Table& table) const {
  const Row& model = top_.model();
  if (table.first_cell + table.cells > model.cells.size()) return;
  const auto [name_start, name_end] = place_of(header, top_.column, 1);
  const auto [start, end] = place_of(model, table.first_cell, table.cells);
  const bool is_lined_up =
      header.text.find("  ") != std::string_view::npos && !starts_with_mark(header) &&
      model.text.find("  ") != std::string_view::npos && has_lone_space(header.text);
  const auto is_unit = [](std::string_view word) { return word.find_first_of("([") == 0; };
  if (!(is_lined_up && (name_end <= start || end <= name_start)) &&
      std::ranges::none_of(header.cells, is_unit))
    return;
  refuse_line(header.line, "a name may hold a space, so it is not clear which column is " +
                               excerpt(header.cells[top_.column]) + "; set \"skip\" to " +
                               std::to_string(header.line) + " and give its number");
}

void Ways::refuse_column(const Row& row) const {
  const std::vector<std::size_t> starts = cell_starts(row, top_.delimiter);
  std::vector<std::string> cells(starts.size() - 1);
  for (std::size_t k = 0; k < cells.size(); ++k)
    join_cells(row, starts[k], starts[k + 1] - starts[k], cells[k]);
  refuse_line(row.line, "there is no column " + std::to_string(top_.column + 1) + " among " +
                            listed_cells({.cells = {cells.begin(), cells.end()}}));
}

}  // namespace sublis::detail
