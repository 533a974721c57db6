#include "text/top.hpp"

#include <algorithm>

#include "text/cell.hpp"
#include "text/row_kinds.hpp"
#include "text/scanner.hpp"

namespace sublis::detail {

std::vector<Row> top_rows(const Text& text, char delimiter, const TextOptions& options) {
  constexpr std::size_t most_rows = 200;
  constexpr std::size_t most_bytes = std::size_t{1} << 20;
  std::vector<Row> top;
  RowReader rows(text, delimiter, options.column ? "" : any_separator);
  std::size_t counted = 0;
  std::size_t bytes = 0;
  try {
    for (Row row; counted < most_rows && (bytes < most_bytes || counted < 3) && rows.next(row);) {
      const bool is_ornament =
          is_rule(row) && (row.cells.size() > 1 || counted < 2 || !is_gap(row.text));
      if (row.is_empty() || is_ornament) continue;
      // Of a long run of comments, the last are kept, since one may be the header.
      if (counted == 0 && top.size() == most_rows) top.erase(top.begin());
      counted += counted > 0 || !is_comment(row.text) ? 1 : 0;
      bytes += counted > 0 ? row.text.size() : 0;
      top.push_back(row.kept());
      if (top.back().continues) break;
    }
  } catch (const UnclosedQuote&) {
    // The delimiter may be wrong. If it is not, the walk over the rows will meet the quote too.
  }
  return top;
}

const Row& Top::model() const {
  const auto found = std::ranges::find_if(body, has_value);
  return found != body.end() ? *found : body.front();
}

bool is_data(const Row& row) { return !is_comment(row.text) && has_value(row); }

const Row* data_below(RowSpan rows, std::size_t k) {
  const auto found = std::ranges::find_if(rows.subspan(k + 1), is_data);
  return found != rows.end() ? &*found : nullptr;
}

int count_over_values(const Row& upper, const Row* lower, bool (*kind)(std::string_view)) {
  int count = 0;
  for (std::size_t k = 0; lower != nullptr && k < std::min(upper.cells.size(), lower->cells.size());
       ++k)
    count += kind(upper.cells[k]) && is_value(lower->cells[k]) ? 1 : 0;
  return count;
}

bool heads(RowSpan rows, std::size_t k) {
  const Row* data = data_below(rows, k);
  if (data == nullptr) return k == 0 && rows.size() > 1 && has_label(rows[0]);
  const bool over_one_value = rows[k].used() == 1 && has_label(rows[k]) && is_value(data->text);
  return over_one_value || count_over_values(rows[k], data, is_label) > 0;
}

[[noreturn]] void refuse_first_row(const Row& row) {
  refuse_line(row.line, listed_cells(row) + " may be a header or data; set \"skip\" to " +
                            std::to_string(row.line) +
                            " to leave it out, or to 0 to keep it, and give the column's number");
}

bool counts_up(const Row& row, std::size_t from) {
  std::optional<Index> next = whole_number(row.cells[from]);
  for (std::size_t k = from; next && k < row.used(); ++k, ++*next) {
    if (whole_number(row.cells[k]) != next) return false;
  }
  return next.has_value();
}

bool counts_columns(const Row& row) {
  return row.used() >= 3 && is_label(row.cells[0]) && counts_up(row, 1);
}

std::vector<std::size_t> cell_starts(const Row& row, char delimiter) {
  constexpr std::size_t most_words = 7;
  std::vector<std::size_t> starts = {0};
  std::string joined;
  for (std::size_t first = 0; first < row.cells.size(); starts.push_back(first)) {
    std::size_t count = delimiter == ' ' ? std::min(most_words, row.cells.size() - first) : 1;
    for (; count > 1; --count) {
      join_cells(row, first, count, joined);
      // Between cells that spaces part, "-05" is more likely a number than a zone.
      if (!is_short_offset(row.cells[first + count - 1]) && sort_of(joined) == CellSort::time)
        break;
    }
    first += count;
  }
  return starts;
}

void join_cells(const Row& row, std::size_t first, std::size_t count, std::string& joined) {
  joined = row.cells[first];
  for (std::size_t k = 1; k < count; ++k) (joined += ' ') += row.cells[first + k];
}

}  // namespace sublis::detail
