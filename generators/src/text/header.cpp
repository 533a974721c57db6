#include <algorithm>
#include <functional>
#include <span>
#include <utility>

#include "text/cell.hpp"
#include "text/row_kinds.hpp"
#include "text/scanner.hpp"
#include "text/top.hpp"

namespace sublis::detail {
namespace {

using RowSpan = std::span<const Row>;

bool is_data(const Row& row) { return !is_comment(row.text) && has_value(row); }

/// The first row below `rows[k]` that has a value, or null.
const Row* data_below(RowSpan rows, std::size_t k) {
  const auto found = std::ranges::find_if(rows.subspan(k + 1), is_data);
  return found != rows.end() ? &*found : nullptr;
}

/// In how many columns `upper` has something of the `kind` over a value.
int count_over_values(const Row& upper, const Row* lower, bool (*kind)(std::string_view)) {
  int count = 0;
  for (std::size_t k = 0; lower && k < std::min(upper.cells.size(), lower->cells.size()); ++k)
    count += kind(upper.cells[k]) && is_value(lower->cells[k]) ? 1 : 0;
  return count;
}

/// Whether it has a word over a value. Where nothing below is a value, the first row may.
bool heads(RowSpan rows, std::size_t k) {
  const Row* data = data_below(rows, k);
  if (data == nullptr)
    return k == 0 && (rows.size() > 1 || rows[0].used() > 1) && has_label(rows[0]);
  const bool over_one_value = rows[k].used() == 1 && has_label(rows[k]) && is_value(data->text);
  return over_one_value || count_over_values(rows[k], data, is_label) > 0;
}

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
  if (has_value(row) || is_gap(row.text) || row.used() == 0) return false;
  const auto is_name = [](std::string_view cell) { return is_label(cell) || is_unit(cell); };
  const int names = count_over_values(row, data_below(rows, k), is_name);
  return names > 1 || std::ranges::all_of(row.cells, is_unit_or_empty) ||
         (names == 1 && filled(row) == 1 && row.cells[0].empty());
}

/// The rule for the header: the last row of words that heads values, and has only titles above it.
/// A title is narrower, or is set off by a blank line and is not likely to be data.
std::optional<std::size_t> header_by_looks(RowSpan rows, std::size_t column) {
  constexpr std::size_t most_titles = 30;
  std::optional<std::size_t> found;
  for (std::size_t k = 0; k < std::min(rows.size(), most_titles); ++k) {
    if (has_value(rows[k]) || !heads(rows, k)) continue;
    const bool set_off = k > 0 && (rows[k].line > rows[k - 1].line + 1 || filled(rows[k - 1]) == 0);
    const bool is_sure = count_over_values(rows[k], data_below(rows, k), is_label) > 1;
    const auto is_title = [&](const Row& row) {
      const bool is_entry =
          column < row.cells.size() && is_value(row.cells[column]) && !row.cells[0].ends_with(':');
      return filled(row) == 0 || (has_label(row) && (filled(row) < filled(rows[k]) ||
                                                     (set_off && (is_sure || !is_entry))));
    };
    if (std::ranges::all_of(rows.first(k), is_title)) found = k;
  }
  return found;
}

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

[[noreturn]] void refuse_first_row(const Row& row) {
  refuse_line(row.line, listed_cells(row) + " may be a header or data; set \"skip\" to " +
                            std::to_string(row.line) +
                            " to leave it out, or to 0 to keep it, and give the column's number");
}

/// As in "site,1,2,3".
bool counts_columns(const Row& row) {
  const auto step = [](std::string_view a, std::string_view b) {
    return whole_number(a) && whole_number(b) == *whole_number(a) + 1;
  };
  return row.used() > 2 && is_label(row.cells[0]) &&
         std::ranges::adjacent_find(
             row.cells.begin() + 1, row.cells.begin() + static_cast<std::ptrdiff_t>(row.used()),
             std::not_fn(step)) == row.cells.begin() + static_cast<std::ptrdiff_t>(row.used());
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
  if (!may_be_a_place || (data && is_label(row.cells[0]) && is_value(data->cells[0]))) return true;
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
    if (data && is_as_wide(*data, rows[k]) && !has_value(rows[k]) && !is_comment(rows[k].text))
      break;
  }
  if (found) top.header = std::move(rows[*found]);
  return top.named = found.has_value();
}

bool starts_with_mark(const Row& row) { return row.text.find_first_of("#%") == 0; }

void find_named_header(const Text& text, const TextOptions& options, Top& top) {
  const std::string candidates = options.delimiter ? "" : std::string("\t;|, ") + no_delimiter;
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

[[noreturn]] void refuse_unknown_name(RowSpan rows, const std::string& name) {
  if (rows.empty()) throw InputError("has no column named " + excerpt(name) + "; it is empty");
  const auto data = std::ranges::find_if(rows, is_data);
  const Row& header = data == rows.begin() ? *data : *(data - 1);
  const bool foreign = std::ranges::any_of(name, [](char c) { return (c & 0x80) != 0; });
  throw InputError("has no column named " + excerpt(name) + "; line " +
                   std::to_string(header.line) + " has " + listed_cells(header) +
                   (foreign ? ". If these look garbled, set \"encoding\"" : ""));
}

/// The mark of a header that is a comment heads no column.
void drop_mark(Top& top, Row& header) {
  const bool is_mark = header.cells[0].find_first_not_of("#%") == std::string_view::npos;
  if (!starts_with_mark(header) || !is_mark || header.cells.size() == 1 || top.body.empty()) return;
  if (cell_starts(top.model(), top.delimiter).size() > header.cells.size()) return;
  header.cells.erase(header.cells.begin());
  if (top.named && top.column > 0) --top.column;
}

/// Without a header, leaves out titles, and refuses a first row such as "id,2024" or ",0".
void check_headless(Top& top, const TextOptions& options) {
  std::vector<Row>& body = top.body;
  while (body.size() > 1 && !has_value(body[0]) && has_label(body[0]) &&
         body[0].cells.size() < top.model().used()) {
    top.first_line = body[1].line;
    body.erase(body.begin());
  }
  if (body.size() < 2 || options.skip || !options.column) return;
  const bool unnamed_index = body[0].cells[0].empty() && is_value(body[1].cells[0]);
  const bool has_entry = top.column < body[0].cells.size() && is_value(body[0].cells[top.column]);
  const bool is_log = top.delimiter == ' ' && !is_as_wide(body[1], body[0]);
  if (has_entry && !is_log && (unnamed_index || heads(body, 0))) refuse_first_row(body[0]);
}

}  // namespace

const Row& Top::model() const {
  const auto found = std::ranges::find_if(body, has_value);
  return found != body.end() ? *found : body.front();
}

Top find_top(const Text& text, char delimiter, const TextOptions& options) {
  Top top{.delimiter = delimiter, .first_line = text.first_line};
  if (options.column) find_named_header(text, options, top);
  if (top.header)
    top.first_line = top.header->line + 1 + std::ranges::count(top.header->text, '\n');
  std::vector<Row> rows = top_rows(text.from(top.first_line), top.delimiter, options);
  if (options.column && !top.named) {
    const std::optional<Index> number = whole_number(*options.column);
    if (!number) refuse_unknown_name(rows, *options.column);
    if (number == 0) throw InputError("has no column 0; columns are numbered from 1");
    top.column = *number - 1;
  }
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
  std::size_t start = 0;
  if (const auto k = top.named ? std::nullopt : header_by_looks(top.body, top.column)) {
    top.header = std::exchange(top.body[*k], {});
    top.first_line = top.header->line + 1 + std::ranges::count(top.header->text, '\n');
    start = *k + 1;
  }
  while (top.header && start + 1 < top.body.size() && is_subheading(top.body, start))
    top.first_line = top.body[++start].line;
  top.body.erase(top.body.begin(), top.body.begin() + static_cast<std::ptrdiff_t>(start));
  if (!top.header && comment && !top.body.empty() && !has_value(*comment)) {
    drop_mark(top, *comment);
    if (comment->used() > 1 && comment->used() == top.model().used())
      top.header = std::move(comment);
  } else if (top.header) {
    drop_mark(top, *top.header);
  }
  if (!top.header) check_headless(top, options);
  return top;
}

}  // namespace sublis::detail
