#include <algorithm>
#include <utility>

#include "text/row_kinds.hpp"
#include "text/scanner.hpp"
#include "text/top.hpp"
#include "text/unicode.hpp"

// Finds a column by its name.

namespace sublis::detail {
namespace {

/// The cell that is `name` exactly, or else the one that matches it loosely.
std::optional<std::size_t> column_in(const Row& row, const std::string& name) {
  std::vector<std::size_t> found;
  const bool exact = std::ranges::count(row.cells, name) > 0;
  for (std::size_t k = 0; k < row.cells.size(); ++k) {
    if (exact ? row.cells[k] == name : names_match(row.cells[k], name)) found.push_back(k);
  }
  if (found.size() > 1 && !whole_number(name)) {
    refuse_line(row.line, "columns " + std::to_string(found[0] + 1) + " and " +
                              std::to_string(found[1] + 1) + " are both named " + excerpt(name) +
                              "; give the number");
  }
  return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
}

/// Whether a row that has `name` in `column` is a header. A name goes before a number, but a row of
/// data may hold any number.
bool is_named_header(RowSpan rows, std::size_t k, std::size_t column, const TextOptions& options) {
  const Row& row = rows[k];
  const auto is_like_it = [&](const Row& above) {
    return !is_comment(above.text) && is_as_wide(above, row);
  };
  const std::string name = options.column.value_or("");
  const Index number = name.starts_with('0') ? 0 : whole_number(name).value_or(0);
  const bool may_be_a_place = number >= 1 && number <= std::ssize(row.cells);
  if (!has_value(row)) return true;
  if (may_be_a_place && (options.skip || is_comment(row.text))) return false;
  if (std::ranges::any_of(rows.first(k), is_like_it)) return !whole_number(name) && heads(rows, k);
  const Row* data = data_below(rows, k);
  if (!may_be_a_place || (data != nullptr && is_label(row.cells[0]) && is_value(data->cells[0])))
    return true;
  if (counts_columns(row) && std::cmp_not_equal(number, column + 1)) refuse_first_row(row);
  return false;
}

/// Moves the row with the column's name to `top`, if there is one.
bool take_named_header(std::vector<Row> rows, const TextOptions& options, Top& top) {
  std::optional<std::size_t> found;
  for (std::size_t k = 0; k < rows.size() && !(found && is_data(rows[k])); ++k) {
    const std::optional<std::size_t> column = column_in(rows[k], options.column.value_or(""));
    if (!column || !is_named_header(rows, k, *column, options)) continue;
    found = k;
    top.column = *column;
    // A title may have the name too, but would not fit the data.
    const Row* data = data_below(rows, k);
    if (data != nullptr && is_as_wide(*data, rows[k]) && !has_value(rows[k]) &&
        !is_comment(rows[k].text))
      break;
  }
  if (found) top.header = std::move(rows[*found]);
  return top.named = found.has_value();
}

}  // namespace

void find_named_header(const Text& text, const TextOptions& options, Top& top) {
  const std::string candidates = options.delimiter ? "" : std::string(any_separator) + no_delimiter;
  for (const char delimiter : top.delimiter + candidates) {
    if (!take_named_header(top_rows(text, delimiter, options), options, top)) {
      if (whole_number(options.column.value_or(""))) return;
      continue;
    }
    // A lone name tells nothing of the delimiter, and a comment need not have that of the rows.
    const bool tells = top.header && top.header->cells.size() > 1 && !starts_with_mark(*top.header);
    if (tells || top.delimiter == no_delimiter) top.delimiter = delimiter;
    return;
  }
}

void refuse_unknown_name(RowSpan rows, const std::string& name) {
  if (rows.empty()) throw InputError("has no column named " + excerpt(name) + "; it is empty");
  const auto data = std::ranges::find_if(rows, is_data);
  const Row& header = data == rows.begin() ? *data : *(data - 1);
  throw InputError("has no column named " + excerpt(name) + "; line " +
                   std::to_string(header.line) + " has " + listed_cells(header) +
                   (is_ascii(name) ? "" : ". If these look garbled, set \"encoding\""));
}

}  // namespace sublis::detail
