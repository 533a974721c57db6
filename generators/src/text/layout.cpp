#include <algorithm>
#include <utility>

#include "text/cell.hpp"
#include "text/row_kinds.hpp"
#include "text/scanner.hpp"
#include "text/table.hpp"
#include "text/top.hpp"

// From the top of a table to the ways in which its rows can be read.

namespace sublis::detail {
namespace {

/// As in "10:00:00:200" and "10.00.00", but not in a network address.
bool is_unknown_clock(std::string_view word) {
  Scanner scanner(word);
  return std::ranges::count(word, '.') < 3 && scanner.take_integer(1, 2) &&
         !scanner.take_any({":", "."}).empty() && scanner.take_integer(2, 2) &&
         !scanner.take_any({":", "."}).empty() && scanner.at_digit();
}

bool has_leading_zero(std::string_view cell) {
  return cell.size() > 1 && cell[0] == '0' && is_digit(cell[1]);
}

bool has_plain_integers(const Row& row) {
  return std::ranges::all_of(row.cells, [](std::string_view cell) {
    return is_gap(cell) || (cell.find_first_not_of("-0123456789") == std::string_view::npos &&
                            !has_leading_zero(cell));
  });
}

class Layout {
 public:
  Layout(Top top, const TextOptions& options) : top_(std::move(top)), options_(options) {}

  std::vector<Entries> ways() {
    if (options_.is_list)
      return {list_entries(top_.first_line, top_.delimiter == no_delimiter ? ' ' : top_.delimiter,
                           options_)};
    if (top_.body.empty())
      return {top_.header ? as_wide_as(*top_.header, top_.column) : entries_of({})};
    if (!top_.header) return headless();
    return top_.header->used() > 1 ? under_names(*top_.header) : under_one_name(*top_.header);
  }

 private:
  std::vector<Entries> under_names(const Row& header) {
    const Row& model = top_.model();
    const std::size_t cells = cell_starts(model, top_.delimiter).size() - 1;
    if (!options_.column) {
      if (cells == 1 && top_.delimiter == ' ') return {whole_rows()};  // The words are one name.
      if (top_.body.size() > 1 || is_as_wide(model, header)) refuse_several_columns(header);
      return as_title();
    }
    if (is_as_wide(model, header)) return {as_wide_as(header, top_.column)};
    if (cells == header.used()) return {with_times_joined()};
    if (!starts_with_names(header)) {
      return !top_.named && is_set_off(header) ? as_title()
                                               : std::vector{as_wide_as(header, top_.column)};
    }
    if (!top_.named && !model.text.starts_with('"')) {
      refuse_line(
          header.line,
          "the header is one cell short, so the number of a column is ambiguous; give its name");
    }
    return {after_row_names()};
  }

  std::vector<Entries> under_one_name(const Row& header) {
    const Row& model = top_.model();
    const bool by_number = options_.column && !top_.named;
    if (by_number && (top_.column > 0 || (is_set_off(header) && model.used() > 1)))
      return as_title();
    if (has_decimal_commas()) return {whole_rows()};
    std::vector<Entries> ways;
    if (is_one_value(model) || (model.cells.size() == 1 && !options_.delimiter))
      ways.push_back(whole_rows());
    if (starts_with_names(header)) ways.push_back(after_row_names());
    if (by_number && model.used() > 1 && top_.delimiter == ',') ways.push_back(with_times_joined());
    if (!ways.empty()) return ways;
    return top_.named || model.used() <= 1 ? std::vector{as_wide_as(header, 0)} : as_title();
  }

  std::vector<Entries> as_title() {
    top_.header.reset();
    return headless();
  }

  std::vector<Entries> headless() {
    const Row& model = top_.model();
    if (!options_.column) return without_column();
    if (top_.column > 0 || !is_one_value(model)) return {with_times_joined()};
    if (model.cells.size() == 1) return without_column();
    const CellSort sort = sort_of(model.text);
    if (top_.delimiter == ' ' && sort == CellSort::time) return {whole_rows()};
    if (top_.delimiter != ',') return {with_times_joined()};
    // To name a column is to say that there are several. That leaves a doubt only where the rows
    // look like amounts, or like times with their milliseconds.
    const bool are_pairs = sort == CellSort::time
                               ? is_value(model.cells[0]) && model.cells[1].size() % 3 != 0
                               : std::ranges::all_of(top_.body, has_plain_integers);
    if (are_pairs) return {with_times_joined()};
    return {with_times_joined(), whole_rows()};
  }

  std::vector<Entries> without_column() {
    const Row& model = top_.model();
    const bool whole = is_one_value(model);
    if (model.used() <= 1 || has_decimal_commas() ||
        (whole && sort_of(model.text) != CellSort::number)) {
      refuse_spaces_in_numbers();
      return {whole ? whole_rows() : with_times_joined()};
    }
    if (top_.body.size() == 1 && !(whole && top_.delimiter == ',' && model.used() == 2))
      return {list_entries(model.line, top_.delimiter, options_)};
    if (!whole) refuse_several_columns(model);
    refuse_line(model.line,
                doubt_about(model) + R"(. If there are several columns, pick one with "column")");
  }

  /// Rows such as "1,5" are no pairs, if one has no comma or is like "1,05".
  [[nodiscard]] bool has_decimal_commas() const {
    const auto is_no_pair = [](const Row& row) {
      return row.cells.size() == 1 || has_leading_zero(row.cells.back());
    };
    return top_.delimiter == ',' && is_one_value(top_.model()) &&
           std::ranges::any_of(top_.body, is_no_pair);
  }

  void refuse_spaces_in_numbers() const {
    for (const Row& row : top_.body) {
      const std::size_t space = row.text.find(' ');
      if (space == std::string_view::npos || !is_digit(row.text[space + 1]) || options_.delimiter)
        continue;
      if (is_digit(row.text[space - 1]) && sort_of(row.text) == CellSort::number)
        refuse_line(row.line, doubt_about(row));
    }
  }

  [[nodiscard]] std::string doubt_about(const Row& row) const {
    const bool comma = top_.delimiter == ',';
    return excerpt(row.text) + " is ambiguous: it may be one value or several. For one, set " +
           (comma ? R"("decimal" to "comma", or )" : "") +
           R"("delimiter" to "tab"; for several, set )" +
           (options_.column || top_.header
                ? std::string(R"("delimiter" to )") + (comma ? R"("comma")" : R"("space")")
                : R"("format" to "list")");
  }

  /// Whether the delimiter may lie inside a value, as in "1,5" or "Feb 1 2024".
  [[nodiscard]] bool is_one_value(const Row& row) const {
    const CellSort sort = options_.delimiter ? CellSort::no_value : sort_of(row.text);
    return sort == CellSort::worded ? row.cells.back() == top_.body.back().cells.back()
                                    : sort != CellSort::no_value;
  }

  [[nodiscard]] bool is_set_off(const Row& header) const {
    return top_.body[0].line > header.line + 1;
  }

  /// R starts each row with its name, and leaves the cell above the names out. Unquoted names could
  /// also be the start of a value, so they must number the rows, or be words in a wider table.
  [[nodiscard]] bool starts_with_names(const Row& header) const {
    const auto all = [&](auto holds) { return std::ranges::all_of(top_.body, holds); };
    if (!all([&](const Row& row) { return row.cells.size() == header.cells.size() + 1; }))
      return false;
    std::optional<Index> last;
    const auto rises = [&](const Row& row) {
      const std::optional<Index> before = std::exchange(last, whole_number(row.cells[0]));
      return before < last;
    };
    return all([](const Row& row) { return row.text.starts_with('"'); }) ||
           (top_.body.size() > 1 && all(std::ref(rises))) ||
           (header.cells.size() > 1 && top_.delimiter != ',' &&
            all([](const Row& row) { return is_label(row.cells[0]); }));
  }

  [[nodiscard]] Entries whole_rows() const { return entries_of({.model_line = top_.model().line}); }

  [[nodiscard]] Table table_like(const Row& model, std::size_t cell) const {
    return {.delimiter = top_.delimiter,
            .first_cell = cell,
            .least_cells = model.used(),
            .most_used = model.cells.size(),
            .model_line = model.line};
  }

  [[nodiscard]] Entries as_wide_as(const Row& header, std::size_t column) const {
    if (column >= header.cells.size()) refuse_column(header);
    return entries_of(table_like(header, column));
  }

  [[nodiscard]] Entries after_row_names() const {
    if (top_.column + 1 >= top_.model().cells.size()) refuse_column(top_.model());
    Entries entries = entries_of(table_like(top_.model(), top_.column + 1));
    entries.note = "The header is one cell short, so each row's first cell was taken for its name.";
    return entries;
  }

  [[nodiscard]] Entries with_times_joined() const {
    const Row& model = top_.model();
    const std::vector<std::size_t> starts = cell_starts(model, top_.delimiter);
    if (top_.column + 1 >= starts.size()) refuse_column(model);
    const std::size_t next = starts[top_.column + 1];
    Table table = table_like(model, starts[top_.column]);
    table.cells = next - table.first_cell;
    const bool may_be_log = top_.delimiter == ' ' && !top_.header;
    for (std::size_t k = next; may_be_log && !table.message && k < model.cells.size(); ++k) {
      if (is_label(model.cells[k])) table.message = k;
    }
    return entries_of(table);
  }

  [[noreturn]] void refuse_column(const Row& row) const {
    refuse_line(row.line, "there is no column " + std::to_string(top_.column + 1) + " among " +
                              listed_cells(row));
  }

  /// Between spaces, what follows a date may be more of it.
  void guard_time(Table& table) const {
    const std::size_t next = table.first_cell + table.cells;
    if (table.delimiter != ' ' || options_.delimiter || top_.body.empty()) return;
    const Row& model = top_.model();
    if (next >= model.cells.size()) return;
    std::string cell;
    join_cells(model, table.first_cell, table.cells, cell);
    if (sort_of(cell) != CellSort::time) return;
    table.may_precede_zone = cell.find(':') != std::string::npos;
    if (top_.header || table.may_precede_zone || !is_unknown_clock(model.cells[next])) return;
    refuse_line(
        model.line,
        excerpt(cell) +
            R"( is followed by a time of day in an unknown form; write it as 13:05:09.123, or set "delimiter" to "space" to read the dates alone)");
  }

  [[nodiscard]] Entries entries_of(Table table) const {
    guard_time(table);
    const bool is_plain_list = !top_.header && !options_.column && !options_.is_table;
    table.first_line = top_.first_line;
    table.marks_are_data = top_.marks_are_data;
    // A spreadsheet writes the empty cell of a lone column as a blank line.
    table.blanks_are_rows = table.most_used == 1 && (options_.skip_missing || !is_plain_list);
    table.leading_blanks_are_rows =
        table.blanks_are_rows && (options_.skip_missing || (top_.header && options_.is_table));
    const bool has_name = top_.header && top_.column < top_.header->cells.size();
    return {.walk = [table](const Text& text,
                            const VisitEntry& visit) { return walk_table(text, table, visit); },
            .column = is_plain_list ? 0 : static_cast<Index>(top_.column) + 1,
            .name = has_name
                        ? std::string(top_.header->used() > 1 && table.delimiter == no_delimiter
                                          ? top_.header->text
                                          : top_.header->cells[top_.column])
                        : "",
            .point_is_decimal = point_is_decimal_among(table.delimiter),
            .doubt = top_.body.empty() ? ""
                                       : "line " + std::to_string(top_.model().line) + ": " +
                                             doubt_about(top_.model())};
  }

  Top top_;
  const TextOptions& options_;
};

/// Excel's way to declare the delimiter, in a first line such as "sep=;".
std::optional<char> declared_in(const Text& text) {
  Lines lines(text, separators_for(no_delimiter));
  TextLine line;
  Scanner scanner(lines.next(line) ? line.text : "");
  if (scanner.take_any({"sep=", "\"sep="}).empty() || scanner.done()) return std::nullopt;
  const char delimiter = scanner.rest()[0];
  return std::ranges::count(delimiters, delimiter, &Delimiter::character) > 0
             ? std::optional(delimiter)
             : std::nullopt;
}

}  // namespace

std::vector<Entries> table_entries(const Text& whole, const TextOptions& given) {
  const std::optional<char> declared = declared_in(whole);
  const Text text = whole.from(whole.first_line + (declared ? 1 : 0));
  TextOptions options = given;
  if (!options.delimiter) options.delimiter = declared;
  const char delimiter =
      options.delimiter ? *options.delimiter : likeliest_delimiter(text, options);
  return Layout(find_top(text, delimiter, options), options).ways();
}

}  // namespace sublis::detail
