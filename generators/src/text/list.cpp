#include <algorithm>

#include "text/entries.hpp"
#include "text/row_kinds.hpp"
#include "text/scanner.hpp"

namespace sublis::detail {
namespace {

constexpr std::string_view brackets = "[](){}";

/// The first test spares digits and separators the search.
bool is_no_bracket(char c) {
  return (c >= '*' && c <= 'Z') || brackets.find(c) == std::string_view::npos;
}

std::string separators_for(char delimiter) {
  return delimiter == ' ' ? " \t" : std::string(1, delimiter);
}

/// Visits the cells of a row, or of a piece of one. `column` counts them along the line.
bool visit_cells(const Row& row, char delimiter, Index& column, const VisitEntry& visit) {
  const bool ends_in_cut = row.continues && delimiter != ' ' && !row.cells.empty();
  const std::size_t count = ends_in_cut ? row.cells.size() - 1
                                        : std::max(row.used(), row.is_empty() ? 0 : std::size_t{1});
  for (std::size_t k = 0; k < count; ++k) {
    if (!visit({row.cells[k], row.line, ++column})) return false;
  }
  if (!row.continues) column = 0;
  return true;
}

/// Whether `rest` starts with the bracket that closes `opener`, and has no more data.
bool closes(std::string_view opener, std::string_view rest) {
  rest = rest.substr(0, rest.find_last_not_of(" \t\n;") + 1);
  if (opener == "array([") return rest.starts_with(']') && rest.find('[') == std::string_view::npos;
  return rest.size() == 1 && rest[0] == brackets[brackets.find(opener.back()) + 1];
}

Walk walk_bracketed(const Text& text, std::string_view opener, char delimiter,
                    const VisitEntry& visit) {
  Lines lines(text, separators_for(delimiter));
  CellSplitter splitter(delimiter);
  Row row;
  Index column = 0;
  std::string end;  // From the closing bracket on.
  for (TextLine line; lines.next(line);) {
    Scanner scanner(trimmed(line.text));
    if (row.line == 0 && !scanner.take(opener)) continue;
    row.line = line.number;
    row.continues = line.continues;
    const std::string_view inside = end.empty() ? scanner.take_while(is_no_bracket) : "";
    check_length(line.number, (end += scanner.rest()).size());
    if (!splitter.split(inside, row)) throw UnclosedQuote(row.line);
    if (!visit_cells(row, delimiter, column, visit)) return {};
  }
  if (!closes(opener, end)) {
    refuse_line(row.line, end.empty()
                              ? "the list has no closing bracket; it may be truncated"
                              : "the list ends in " + excerpt(end) + "; save one flat list");
  }
  return {};
}

}  // namespace

std::optional<Entries> bracketed_entries(std::string_view top, const TextOptions& options) {
  Scanner scanner(top);
  const std::string_view opener = scanner.take_any({"[", "(", "{", "c(", "array(["});
  const std::string_view list = scanner.take_while(is_no_bracket);
  if (opener.empty() || options.column || !(scanner.done() || closes(opener, scanner.rest())))
    return std::nullopt;
  const std::size_t mark = list.find(';') < list.size() ? list.find(';') : list.find(',');
  const char delimiter = options.delimiter.value_or(mark < list.size() ? list[mark] : ' ');
  return Entries{.walk =
                     [=](const Text& text, const VisitEntry& visit) {
                       return walk_bracketed(text, opener, delimiter, visit);
                     },
                 .point_is_decimal = true};
}

Entries list_entries(Index first_line, char delimiter, const TextOptions& options) {
  const auto walk = [=, one_row = !options.is_list](const Text& text, const VisitEntry& visit) {
    RowReader rows(text.from(first_line), delimiter, separators_for(delimiter));
    Index column = 0;
    for (Row row; rows.next(row);) {
      if (column == 0 && (row.is_empty() || is_comment(row.text))) continue;
      if (one_row && row.line > first_line) refuse_several_columns(row);
      if (!visit_cells(row, delimiter, column, visit)) break;
    }
    return Walk{};
  };
  return {.walk = walk, .point_is_decimal = point_is_decimal_among(delimiter)};
}

}  // namespace sublis::detail
