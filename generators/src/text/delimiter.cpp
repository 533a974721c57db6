#include "text/delimiter.hpp"

#include <algorithm>

#include "text/cell.hpp"
#include "text/row_kinds.hpp"

namespace sublis::detail {
namespace {

/// How many of the first rows split into a value and something else.
std::ptrdiff_t rows_split_by(char delimiter, const RowReader& start) {
  return std::ranges::count_if(top_rows(start.with(delimiter)), [&](const Row& row) {
    // A tab at either end of a row may be mere padding.
    const auto empty = delimiter == '\t' ? std::ranges::count(row.cells, "") : 0;
    return std::ssize(row.cells) - empty > 1 && !row.cells[0].starts_with('#') && has_value(row);
  });
}

std::ptrdiff_t rows_of_values(const RowReader& start) {
  return std::ranges::count_if(top_rows(start), [](const Row& row) {
    return std::ranges::all_of(row.cells, is_cell_value);
  });
}

/// As in "1,5 2,5" and "Jan 1, 2000", where the commas would cut values in pieces.
bool commas_are_inside_values(const RowReader& start, std::ptrdiff_t split_by_commas) {
  return 2 * (rows_of_values(start.with(' ', Joining::all_times)) -
              rows_of_values(start.with(','))) >
         split_by_commas;
}

/// The first delimiter that splits at least half as many rows as any. A rarer one need not do best,
/// since commas and spaces also split titles, and numbers such as 1,5.
char likeliest_delimiter(const RowReader& start, const TextOptions& options) {
  // Commas can be both decimal marks and delimiters only if cells are quoted.
  const bool commas_are_marks =
      options.decimal_comma.value_or(false) && start.rest().find('"') == std::string_view::npos;
  std::array<std::ptrdiff_t, delimiters.size()> split{};
  for (std::size_t k = 0; k < delimiters.size(); ++k) {
    const char candidate = delimiters[k].character;
    if (candidate != ',' || !commas_are_marks) split[k] = rows_split_by(candidate, start);
  }
  const auto most = std::ranges::max(split);
  const auto* chosen = std::ranges::find_if(split, [&](auto count) { return 2 * count >= most; });
  const char delimiter = delimiters[chosen - split.begin()].character;
  return delimiter == ',' && commas_are_inside_values(start, *chosen) ? ' ' : delimiter;
}

/// What stands between the brackets, if `text` is one list as JSON, Python, NumPy, R or C write it.
std::optional<std::string_view> list_in(std::string_view text) {
  Scanner scanner(text.substr(0, text.find_last_not_of(" \t\r\n;") + 1));
  scanner.take_while([](char c) { return is_padding(c) || c == '\r' || c == '\n'; });
  const std::string_view opener = scanner.take_any({"[", "(", "{", "c(", "array(["});
  if (opener.empty()) return std::nullopt;
  if (opener == "[" && scanner.rest().ends_with(']') &&
      Scanner(scanner).take_any({"[", "{"}).size() == 1) {
    throw InputError("is a list of lists or of objects; save one flat list, or a table");
  }
  const std::size_t end = std::min(scanner.rest().find_first_of("[](){}"), scanner.rest().size());
  const std::string_view closer = scanner.rest().substr(end);
  const bool closes = opener == "array(["
                          ? closer.starts_with(']') && closer.find('[') == std::string_view::npos
                          : closer == (opener == "["   ? "]"
                                       : opener == "{" ? "}"
                                                       : ")");
  return closes ? std::optional(scanner.rest().substr(0, end)) : std::nullopt;
}

/// Excel's way to declare the delimiter.
std::optional<char> take_sep_line(RowReader& reader) {
  Scanner scanner(reader.rest());
  if (scanner.take_any({"sep=", "\"sep="}).empty() || scanner.done()) return std::nullopt;
  const char delimiter = scanner.rest()[0];
  if (std::ranges::count(delimiters, delimiter, &Delimiter::character) == 0) return std::nullopt;
  reader.skip_lines(1);
  return delimiter;
}

}  // namespace

std::vector<Row> top_rows(RowReader reader) {
  std::vector<Row> rows;
  for (Row row; rows.size() < sampled_rows && reader.next(row);) {
    if (!is_comment(row, reader.delimiter())) rows.push_back(row);
  }
  return rows;
}

DelimitedText delimit(std::string_view text, const TextOptions& options) {
  RowReader start(text, ' ');
  start.skip_lines(options.skip.value_or(0));
  const std::optional<char> in_file = take_sep_line(start);
  const std::optional<char> declared = options.delimiter ? options.delimiter : in_file;
  if (const std::optional<std::string_view> list = list_in(start.rest())) {
    start.narrow_to(*list);
    const std::size_t mark =
        list->find(';') != std::string_view::npos ? list->find(';') : list->find(',');
    return {.start = start.with(declared.value_or(mark < list->size() ? (*list)[mark] : ' ')),
            .bracketed = true};
  }
  return {.start = start.with(declared ? *declared : likeliest_delimiter(start, options)),
          .declared = declared.has_value()};
}

}  // namespace sublis::detail
