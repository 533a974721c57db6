#include <algorithm>
#include <utility>

#include "text/cell.hpp"
#include "text/row_kinds.hpp"
#include "text/scanner.hpp"
#include "text/ways.hpp"

// Picks the ways in which the rows of a table can be read, from its header and their width.

namespace sublis::detail {
namespace {

bool has_leading_zero(std::string_view cell) {
  return cell.size() > 1 && cell[0] == '0' && is_digit(cell[1]);
}

bool has_plain_integers(const Row& row) {
  return std::ranges::all_of(row.cells, [](std::string_view cell) {
    return is_gap(cell) || (cell.find_first_not_of("-0123456789") == std::string_view::npos &&
                            !has_leading_zero(cell));
  });
}

bool has_only_digits(const Row& row) {
  return row.text.find_first_not_of("-0123456789,") == std::string_view::npos;
}

class Layout {
 public:
  Layout(Top top, const TextOptions& options) : top_(std::move(top)), options_(options) {}

  std::vector<Entries> ways() {
    if (options_.is_list)
      return {list_entries(top_.first_line, top_.delimiter == no_delimiter ? ' ' : top_.delimiter,
                           options_)};
    if (top_.body.empty()) return {top_.header ? by_.under(*top_.header) : by_.whole_rows()};
    if (!top_.header) return headless();
    return top_.header->used() > 1 ? under_names(*top_.header) : under_one_name(*top_.header);
  }

 private:
  std::vector<Entries> under_names(const Row& header) {
    const Row& model = top_.model();
    const std::size_t cells = cell_starts(model, top_.delimiter).size() - 1;
    if (!options_.column) {
      if (cells == 1 && top_.delimiter == ' ')
        return {by_.whole_rows()};  // The words are one name.
      if (top_.body.size() > 1 || is_as_wide(model, header)) refuse_several_columns(header);
      return as_title();
    }
    if (is_as_wide(model, header)) return {by_.under(header)};
    if (cells == header.used()) return {by_.with_times_joined()};
    if (!starts_with_names(header)) {
      return !top_.named && is_set_off(header) ? as_title() : std::vector{by_.under(header)};
    }
    if (!top_.named && !model.text.starts_with('"')) {
      refuse_line(
          header.line,
          "the header is one cell short, so the number of a column is ambiguous; give its name");
    }
    if (top_.delimiter == ',' && !options_.delimiter &&
        std::ranges::all_of(top_.body, has_only_digits)) {
      refuse_line(header.line,
                  "the header is one cell short. If the rows start with their names, set "
                  R"("delimiter" to "comma"; if they have decimal commas, quote those cells)");
    }
    return {by_.after_row_names(header)};
  }

  std::vector<Entries> under_one_name(const Row& header) {
    const Row& model = top_.model();
    const bool by_number = options_.column && !top_.named;
    if (by_number && (top_.column > 0 || (is_set_off(header) && model.used() > 1)))
      return as_title();
    if (has_decimal_commas()) return {by_.whole_rows()};
    std::vector<Entries> ways;
    if (is_one_value(model) || (model.cells.size() == 1 && !options_.delimiter))
      ways.push_back(by_.whole_rows());
    if (starts_with_names(header)) ways.push_back(by_.after_row_names(header));
    if (by_number && model.used() > 1 && top_.delimiter == ',')
      ways.push_back(by_.with_times_joined());
    if (!ways.empty()) return ways;
    return top_.named || model.used() <= 1 ? std::vector{by_.under(header)} : as_title();
  }

  std::vector<Entries> as_title() {
    top_.header.reset();
    return headless();
  }

  std::vector<Entries> headless() {
    const Row& model = top_.model();
    if (!options_.column) return without_column();
    if (top_.column > 0 || !is_one_value(model)) return {by_.with_times_joined()};
    if (model.cells.size() == 1) return without_column();
    const CellSort sort = sort_of(model.text);
    if (top_.delimiter == ' ' && sort == CellSort::time) return {by_.whole_rows()};
    if (top_.delimiter != ',') return {by_.with_times_joined()};
    // To name a column is to say that there are several. That leaves a doubt only where the rows
    // look like amounts, or like times with their milliseconds.
    const bool are_pairs = sort == CellSort::time
                               ? is_value(model.cells[0]) && model.cells[1].size() % 3 != 0
                               : std::ranges::all_of(top_.body, has_plain_integers);
    if (are_pairs) return {by_.with_times_joined()};
    return {by_.with_times_joined(), by_.whole_rows()};
  }

  std::vector<Entries> without_column() {
    const Row& model = top_.model();
    const bool whole = is_one_value(model);
    if (model.used() <= 1 || has_decimal_commas() ||
        (whole && sort_of(model.text) != CellSort::number)) {
      refuse_spaces_in_numbers();
      return {whole ? by_.whole_rows() : by_.with_times_joined()};
    }
    if (top_.body.size() == 1 && !(whole && top_.delimiter == ',' && model.used() == 2))
      return {list_entries(model.line, top_.delimiter, options_)};
    if (!whole) refuse_several_columns(model);
    refuse_line(model.line, by_.doubt_about(model) +
                                R"(. If there are several columns, pick one with "column")");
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
        refuse_line(row.line, by_.doubt_about(row));
    }
  }

  /// Whether the delimiter may lie inside a value, as in "1,5" or "Feb 1 2024".
  [[nodiscard]] bool is_one_value(const Row& row) const {
    const CellSort sort = options_.delimiter ? CellSort::no_value : sort_of(row.text);
    if (sort != CellSort::worded) return sort != CellSort::no_value;
    const Row& last = top_.body.back();  // A unit is the same in every row.
    return top_.named || row.cells.back() == last.cells.back() || row.cells[0] == last.cells[0];
  }

  [[nodiscard]] bool is_set_off(const Row& header) const {
    return top_.body[0].line > header.line + 1;
  }

  /// R starts each row with its name, and leaves the cell above the names out. Unquoted names could
  /// also be the start of a value, so they must number the rows, or be words in a wider table.
  [[nodiscard]] bool starts_with_names(const Row& header) const {
    const auto all = [&](auto holds) { return std::ranges::all_of(top_.body, holds); };
    const Row& model = top_.model();
    const std::size_t width = header.cells.size() + 1;
    if (model.cells.size() != width && cell_starts(model, top_.delimiter).size() - 1 != width)
      return false;
    if (!all([&](const Row& row) { return row.cells.size() == model.cells.size(); })) return false;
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

  Top top_;
  const TextOptions& options_;
  Ways by_{top_, options_};
};

/// Excel's way to declare the delimiter, in a first line such as "sep=;".
std::optional<char> declared_in(const Text& text) {
  Lines lines(text, any_separator);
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
