#include "text/table.hpp"

#include <algorithm>
#include <utility>

#include "text/cell.hpp"
#include "text/header.hpp"
#include "text/row_kinds.hpp"

namespace sublis::detail {
namespace {

/// Whether the first cells of `rows` are whole numbers that rise, as row numbers do after a filter.
bool are_numbered(const std::vector<Row>& rows) {
  std::optional<Index> last;
  return rows.size() > 1 && std::ranges::all_of(rows, [&](const Row& row) {
           const std::optional<Index> before = std::exchange(last, whole_number(row.cells[0]));
           return before < last;
         });
}

/// Whether such numbers start at 0 or 1, and have no gap.
bool are_counted(const std::vector<Row>& rows) {
  const Index first = whole_number(rows.front().cells[0]).value_or(-1);
  return (first == 0 || first == 1) &&
         whole_number(rows.back().cells[0]) == first + std::ssize(rows) - 1;
}

bool starts_quoted(const Row& row) { return row.text.starts_with('"'); }

/// R starts each row with its name, and leaves the cell above the names out. Unquoted names could
/// also be the start of a value, so they must number the rows, or be words in a wider table.
bool start_with_names(const std::vector<Row>& rows, const Table& table) {
  const std::size_t width = table.model.cells.size();
  const auto all = [&](auto holds) { return std::ranges::all_of(rows, holds); };
  if (!all([&](const Row& row) { return row.cells.size() == width + 1; })) return false;
  return all(starts_quoted) || are_numbered(rows) ||
         (width > 1 && table.body.delimiter() != ',' &&
          all([](const Row& row) { return is_label(row.cells[0]); }));
}

/// Returns false if the rows are better taken for numbers.
bool take_row_names(Table& table, const std::vector<Row>& rows, bool declared,
                    const TextOptions& options) {
  const auto is_one_number = [&](const Row& row) {
    const std::string_view text = trimmed(row.text);
    return options.decimal_comma ? parse_number(text, *options.decimal_comma).has_value()
                                 : is_number(text);
  };
  if (!declared && std::ranges::all_of(rows, is_one_number)) {
    table.may_have_row_names = true;
    if (!are_counted(rows)) return false;
    const auto* own = std::ranges::find(delimiters, table.body.delimiter(), &Delimiter::character);
    refuse_line(
        rows[0].line,
        excerpt(rows[0].text) +
            R"( is ambiguous: the first field counts the rows, but may also start a number. For row names set "delimiter" to ")" +
            std::string(own->name) + R"("; for numbers set it to "tab")");
  }
  if (!starts_quoted(rows[0]) && table.model.cells.size() > 1 && options.column &&
      whole_number(*options.column)) {
    refuse_line(
        table.model.line,
        "the header is one cell short, so the number of a column is ambiguous; give its name");
  }
  table.model.cells.insert(table.model.cells.begin(), "");
  table.column = table.column.value_or(0) + 1;
  table.row_names = true;
  return true;
}

/// Makes the rows as wide as their header, where there is a usual cause for a difference.
bool fit_to_header(Table& table, bool declared, const TextOptions& options) {
  const RowReader body = table.body;
  for (const Joining joining : {Joining::times_in_digits, Joining::all_times, Joining::none}) {
    const RowReader joined = body.with(body.delimiter(), joining);
    const std::vector<Row> rows = top_rows(joined);
    if (!rows.empty() && !table.fits(rows[0])) continue;
    table.body = joined;
    return true;
  }
  const std::vector<Row> rows = top_rows(body);
  return start_with_names(rows, table) && take_row_names(table, rows, declared, options);
}

/// `table_by_looks`, where a row of words that does not fit the data may be a title.
Table unnamed_table(const RowReader& start, std::size_t column, bool declared,
                    const TextOptions& options) {
  Table table = table_by_looks(start, column, options);
  if (!table.headed) return table;
  const bool lone = table.model.used() == 1;
  if (!(lone && column > 0) && fit_to_header(table, declared, options)) return table;
  const std::vector<Row> rows = top_rows(table.body);
  if (rows.empty()) return table;
  const bool set_off = rows[0].line > table.model.line + 1;
  return set_off || (lone && (column > 0 || rows[0].used() > 2))
             ? Table{table.body, column, rows[0]}
             : table;
}

/// A header that is a comment need not have the rows' delimiter, and its mark heads no column.
void fit_comment_to_rows(Table& table, char delimiter) {
  std::vector<std::string_view>& names = table.model.cells;
  if (!table.model.text.starts_with('#') && !table.model.text.starts_with('%')) return;
  table.body = table.body.with(delimiter);
  const std::vector<Row> rows = top_rows(table.body);
  if (table.column > 0U && names[0].find_first_not_of("#%") == std::string_view::npos &&
      !rows.empty() && rows[0].cells.size() + 1 == names.size()) {
    names.erase(names.begin());
    table.column = table.column.value_or(1) - 1;
  }
}

Table named_table(const DelimitedText& text, const std::string& name, const TextOptions& options) {
  std::optional<Table> table = table_under_name(text.start, name);
  for (const Delimiter& other : delimiters) {
    if (!table && !text.declared) table = table_under_name(text.start.with(other.character), name);
  }
  if (table) {
    fit_comment_to_rows(*table, text.start.delimiter());
    fit_to_header(*table, text.declared, options);
    // Under a lone name a comma or a space is part of a value.
    if (table->model.cells.size() == 1 && !text.declared) table->body = table->body.with('\t');
    return *table;
  }
  const std::vector<Row> rows = top_rows(text.start);
  if (rows.empty()) throw InputError("has no column named " + excerpt(name) + "; it is empty");
  const auto data = std::ranges::find_if(rows, has_value);
  const Row& header = data == rows.begin() ? *data : *(data - 1);
  const bool foreign = std::ranges::any_of(name, [](char c) { return (c & 0x80) != 0; });
  throw InputError("has no column named " + excerpt(name) + "; line " +
                   std::to_string(header.line) + " has " + listed_cells(header) +
                   (foreign ? ". If these look garbled, set \"encoding\"" : ""));
}

Table numbered_table(const DelimitedText& text, Index number, const TextOptions& options) {
  if (number == 0) throw InputError("has no column 0; columns are numbered from 1");
  const std::size_t column = number - 1;
  Table table = unnamed_table(text.start, column, text.declared, options);
  const Row& model = table.model;
  if (!table.headed && column < model.cells.size() && is_label(model.cells[column])) {
    // It may be the name of a month.
    return unnamed_table(text.start.with(text.start.delimiter(), Joining::all_times), column,
                         text.declared, options);
  }
  if (model.cells.empty() || table.column < model.cells.size()) return table;
  // A number beyond the last column, such as a year, may be a name.
  if (std::ranges::count(model.cells, std::to_string(number)) > 0) {
    return named_table(text, std::to_string(number), options);
  }
  refuse_line(model.line,
              "there is no column " + std::to_string(number) + " among " + listed_cells(model));
}

/// The table that the user means without naming a column: a list, a single row or a single column.
Table only_table(const DelimitedText& text, const TextOptions& options) {
  const char delimiter = text.start.delimiter();
  const bool spaced = delimiter == ' ' || (delimiter == '\t' && !options.is_table);
  const RowReader start = spaced ? text.start.with(' ', Joining::all_times) : text.start;
  const std::vector<Row> rows = top_rows(start);
  // Above one value a row, words that spaces part are one name or title.
  const auto is_entry = [](const Row& row) { return has_value(row) && !has_label(row); };
  const auto entry = std::ranges::find_if(rows, is_entry);
  const bool lone = spaced && entry != rows.begin() && entry != rows.end() && entry->used() == 1;
  Table table = unnamed_table(lone ? start.with('\t') : start, 0, text.declared, options);

  const std::vector<Row> data = top_rows(table.body);
  // Two cells around a comma may be one number.
  const bool a_number = delimiter == ',' && table.model.used() == 2 && !text.declared;
  const bool titled = !data.empty() && data[0].line > rows[0].line;
  if (!table.headed &&
      ((spaced && !options.is_table && !titled) || (data.size() <= 1 && !a_number))) {
    table.column.reset();
    return table;
  }
  const bool wide_header = table.model.used() > (table.row_names ? 2 : 1);
  if (!wide_header && (table.row_names || data.empty() || data[0].used() <= 1)) return table;
  const Row& shown = wide_header ? table.model : data[0];
  const bool maybe_marks = delimiter == ',' && !(wide_header && table.headed);
  refuse_line(
      shown.line,
      "there are several columns (" + listed_cells(shown) + "); pick one with \"column\"" +
          (maybe_marks ? R"(, or set "decimal" to "comma" if that is the decimal mark)" : ""));
}

}  // namespace

Table find_table(const DelimitedText& text, const TextOptions& options) {
  if (text.bracketed && !options.column) return {.body = text.start};
  if (!options.column) return only_table(text, options);
  const std::optional<Index> number = whole_number(*options.column);
  return number ? numbered_table(text, *number, options)
                : named_table(text, *options.column, options);
}

}  // namespace sublis::detail
