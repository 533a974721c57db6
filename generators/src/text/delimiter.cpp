#include <algorithm>
#include <array>

#include "text/row_kinds.hpp"
#include "text/scanner.hpp"
#include "text/top.hpp"

namespace sublis::detail {
namespace {

bool is_split(const Row& row, char delimiter) {
  const bool several = row.cells.size() > 1 || delimiter == no_delimiter;
  return several && !is_comment(row.text) && has_value(row);
}

/// How many characters of a row lie in values.
std::size_t share_of_values(const Row& row, char delimiter) {
  const std::vector<std::size_t> starts = cell_starts(row, delimiter);
  std::size_t characters = 0;
  std::string cell;
  for (std::size_t k = 0; k + 1 < starts.size(); ++k) {
    join_cells(row, starts[k], starts[k + 1] - starts[k], cell);
    if (is_value(cell)) characters += cell.size();
  }
  return characters;
}

/// As in "1,5 2,5" and in a log's "10:00:00,200 done", where commas would cut values in pieces.
bool commas_are_inside_values(const std::vector<Row>& by_commas) {
  CellSplitter by_spaces(' ');
  Row words;
  bool any_gains = false;
  for (const Row& row : by_commas) {
    if (is_comment(row.text) || row.cells.size() == 1) continue;
    const bool digit_follows = Scanner(row.text.substr(row.text.find(',') + 1)).at_digit();
    if (!digit_follows || row.text.size() > block_bytes || !by_spaces.split(row.text, words))
      return false;
    const std::size_t between_spaces = share_of_values(words, ' ');
    const std::size_t between_commas = share_of_values(row, ',');
    if (between_spaces < std::max<std::size_t>(between_commas, 1)) return false;
    any_gains |= between_spaces > between_commas && cell_starts(words, ' ').size() > 2;
  }
  return any_gains;
}

}  // namespace

char likeliest_delimiter(const Text& text, const TextOptions& options) {
  std::array<std::ptrdiff_t, delimiters.size() + 1> split{};
  const auto character = [](std::size_t k) {
    return k < delimiters.size() ? delimiters.at(k).character : no_delimiter;
  };
  std::optional<char> of_header;  // It counts only where no row has a value.
  for (std::size_t k = 0; k < split.size(); ++k) {
    const std::vector<Row> rows = top_rows(text, character(k), options);
    split.at(k) =
        std::ranges::count_if(rows, [&](const Row& row) { return is_split(row, character(k)); });
    if (!rows.empty() && rows[0].used() > 1 && character(k) != ' ' && !of_header)
      of_header = character(k);
    if (character(k) != ',' || split.at(k) == 0) continue;
    // Commas can be both decimal marks and delimiters only if cells are quoted.
    const auto has_quote = [](const Row& row) { return row.text.find('"') != std::string::npos; };
    const bool are_marks = options.decimal_comma == true && std::ranges::none_of(rows, has_quote);
    if (are_marks || commas_are_inside_values(rows)) split.at(k) = 0;
  }
  const auto most = std::ranges::max(split);
  const auto* chosen = std::ranges::find_if(split, [&](auto count) { return 2 * count >= most; });
  const char delimiter =
      most > 0 ? character(chosen - split.begin()) : of_header.value_or(no_delimiter);
  // In a list, a tab is white space like any other.
  return delimiter == '\t' && !options.column && !options.is_table ? ' ' : delimiter;
}

}  // namespace sublis::detail
