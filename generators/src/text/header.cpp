#include <algorithm>
#include <utility>

#include "text/row_kinds.hpp"
#include "text/scanner.hpp"
#include "text/top.hpp"

// Finds the header by its looks, and where the data start.

namespace sublis::detail {
namespace {

std::ptrdiff_t filled(const Row& row) {
  return std::ssize(row.cells) - std::ranges::count(row.cells, "");
}

bool is_unit(std::string_view cell) {
  return cell == "-" || cell == "$" || cell == "%" || cell == "\u20ac" || cell == "\u00a3" ||
         (is_label(cell) && (cell.starts_with('[') || cell.starts_with('(')));
}

/// Whether a row below the header has units or further names. One word alone could be a fault.
bool is_subheading(RowSpan rows, std::size_t k) {
  const Row& row = rows[k];
  const auto is_unit_or_empty = [](std::string_view cell) { return cell.empty() || is_unit(cell); };
  const bool is_lone_gap = row.cells.size() == 1 && is_gap(row.cells[0]);
  if (has_value(row) || is_lone_gap || row.used() == 0) return false;
  const auto is_name = [](std::string_view cell) { return is_label(cell) || is_unit(cell); };
  const int names = count_over_values(row, data_below(rows, k), is_name);
  return names > 1 || std::ranges::all_of(row.cells, is_unit_or_empty) ||
         (names == 1 && filled(row) == 1 && row.cells[0].empty());
}

/// The rule for the header: the last row of words that heads values, and has only titles above it.
std::optional<std::size_t> header_by_looks(RowSpan rows, std::size_t column, char delimiter) {
  constexpr std::size_t most_titles = 30;
  std::optional<std::size_t> found;
  for (std::size_t k = 0; k < std::min(rows.size(), most_titles); ++k) {
    const Row& header = rows[k];
    if (has_value(header) || !heads(rows, k)) continue;
    const Row* data = data_below(rows, k);
    const bool fits =
        data != nullptr &&
        (is_as_wide(*data, header) || cell_starts(*data, delimiter).size() == header.used() + 1);
    const bool set_off = k > 0 && (header.line > rows[k - 1].line + 1 || filled(rows[k - 1]) == 0);
    const bool is_sure = fits && count_over_values(header, data, is_label) > 1;
    // A title is narrower, or is set off by a blank line. One that has a value must not be data.
    const auto is_title = [&](const Row& row) {
      const bool is_narrower = filled(row) < filled(header);
      if (!has_value(row))
        return filled(row) == 0 || (!is_gap(row.text) && (is_narrower || set_off));
      const bool is_entry =
          column < row.cells.size() && is_value(row.cells[column]) && !row.cells[0].ends_with(':');
      return is_label(row.cells[0]) &&
             ((is_narrower && (fits || !is_entry)) || (set_off && (is_sure || !is_entry)));
    };
    if (std::ranges::all_of(rows.first(k), is_title)) found = k;
  }
  return found;
}

/// The mark of a header that is a comment heads no column.
void drop_mark(Top& top, Row& header) {
  const bool is_mark = header.cells[0].find_first_not_of("#%") == std::string_view::npos;
  if (!starts_with_mark(header) || !is_mark || header.cells.size() == 1 || top.body.empty()) return;
  if (cell_starts(top.model(), top.delimiter).size() > header.cells.size()) return;
  header.cells.erase(header.cells.begin());
  if (top.named && top.column > 0) --top.column;
}

bool is_year(std::string_view cell) {
  return whole_number(cell) > 1900 && whole_number(cell) < 2100;
}

/// Whether the first row has years, or the names 0, 1, ... that pandas makes up, and the rest
/// differ.
bool starts_with_numbered_names(const Top& top) {
  const Row& first = top.body[0];
  if (!(first.cells[0] == "0" || is_year(first.cells[0])) || !counts_up(first, 0)) return false;
  const auto has_fraction = [&](const Row& row) {
    const std::string_view cell = top.column < row.cells.size() ? row.cells[top.column] : "";
    return cell.find_first_of(".e") != std::string_view::npos || is_gap(cell);
  };
  return (first.used() >= 3 && !counts_up(top.body[1], 0)) ||
         std::all_of(top.body.begin() + 1, top.body.end(), has_fraction);
}

/// Without a header, leaves out titles, and refuses a first row such as "id,2024", "land,2023,2024"
/// or ",0".
void check_headless(Top& top, const TextOptions& options) {
  std::vector<Row>& body = top.body;
  while (body.size() > 1 && !has_value(body[0]) && has_label(body[0]) &&
         body[0].cells.size() < top.model().used()) {
    top.first_line = body[1].line;
    body.erase(body.begin());
  }
  if (body.size() < 2 || options.skip) return;
  const bool is_table = options.column || (options.is_table && body[0].used() == 1);
  if (is_table && starts_with_numbered_names(top)) refuse_first_row(body[0]);
  if (!options.column) return;
  const bool unnamed_index = body[0].cells[0].empty() && is_value(body[1].cells[0]);
  const bool has_entry = top.column < body[0].cells.size() && is_value(body[0].cells[top.column]);
  const bool is_log = top.delimiter == ' ' && !is_as_wide(body[1], body[0]);
  const bool has_periods = counts_columns(body[0]) && !counts_columns(body[1]) &&
                           (body[0].cells[1] == "01" || is_year(body[0].cells[1]));
  if (has_entry && !is_log && (unnamed_index || has_periods || heads(body, 0)))
    refuse_first_row(body[0]);
}

std::size_t numbered_column(const std::string& column, RowSpan rows) {
  const std::optional<Index> number = whole_number(column);
  if (!number) refuse_unknown_name(rows, column);
  if (number == 0) throw InputError("has no column 0; columns are numbered from 1");
  return *number - 1;
}

Index line_below(const Row& row) { return row.line + 1 + std::ranges::count(row.text, '\n'); }

/// Moves the header from the body to its place, if there is one.
void take_unnamed_header(Top& top, const TextOptions& options) {
  const auto is_name = [](std::string_view cell) {
    return is_label(cell) && std::ranges::none_of(cell, is_digit);
  };
  const bool has_no_rows =
      options.column && top.body.size() == 1 && std::ranges::all_of(top.body[0].cells, is_name);
  const std::optional<std::size_t> k =
      has_no_rows ? 0 : header_by_looks(top.body, top.column, top.delimiter);
  if (!k) return;
  top.first_line = line_below(top.body[*k]);
  top.header = top.body[*k];
  top.body.erase(top.body.begin(), top.body.begin() + static_cast<std::ptrdiff_t>(*k) + 1);
}

void drop_subheadings(Top& top) {
  for (int count = 0; count < 2 && top.body.size() > 1 && is_subheading(top.body, 0); ++count) {
    top.body.erase(top.body.begin());
    top.first_line = top.body[0].line;
  }
}

}  // namespace

Top find_top(const Text& text, char delimiter, const TextOptions& options) {
  Top top{.delimiter = delimiter, .first_line = text.first_line};
  if (options.column) find_named_header(text, options, top);
  if (top.header) top.first_line = line_below(*top.header);
  std::vector<Row> rows = top_rows(text.from(top.first_line), top.delimiter, options);
  if (options.column && !top.named) top.column = numbered_column(*options.column, rows);
  top.marks_are_data = top.named && top.delimiter != ' ' && std::ranges::none_of(rows, is_data) &&
                       std::ranges::any_of(rows, has_value);
  std::optional<Row> comment;  // The last one above all rows.
  for (Row& row : rows) {
    if (!is_comment(row.text) || top.marks_are_data) {
      top.body.push_back(std::move(row));
    } else if (top.body.empty()) {
      comment = std::move(row);
    }
  }
  if (!top.named) take_unnamed_header(top, options);
  if (top.header) {
    drop_subheadings(top);
    drop_mark(top, *top.header);
  } else if (comment && !top.body.empty() && !has_value(*comment)) {
    drop_mark(top, *comment);
    if (comment->used() > 1 && comment->used() == top.model().used()) top.header = comment;
  }
  if (!top.header) check_headless(top, options);
  return top;
}

}  // namespace sublis::detail
