#include "text/table.hpp"

#include <algorithm>
#include <set>

#include "text/clock.hpp"
#include "text/row_kinds.hpp"
#include "text/scanner.hpp"
#include "text/top.hpp"
#include "text/unicode.hpp"

namespace sublis::detail {
namespace {

/// A row of another width has lost cells or gained some, so its column may hold the wrong one.
void check_width(const Row& row, const Table& table) {
  const std::size_t size = row.cells.size();
  if (size >= std::max(table.least_cells, table.first_cell + table.cells) &&
      row.used() <= table.most_used)
    return;
  if (table.message && *table.message < size && is_label(row.cells[*table.message])) return;
  refuse_line(row.line,
              "the row has " + std::to_string(size) + " cells, but line " +
                  std::to_string(table.model_line) + " has " + std::to_string(table.most_used) +
                  "; " +
                  (size < table.least_cells || size <= table.first_cell
                       ? "it may be truncated. If it or the header is no part of the table, set "
                         R"("footer" or "skip")"
                       : R"(quote cells that hold the delimiter, or set "delimiter", "decimal", )"
                         R"("skip" or "footer")"));
}

/// Refuses a log whose times are followed by zones that differ, such as EDT and EST.
class ZoneWatch {
 public:
  void see(std::string_view word, Index line) {
    constexpr std::size_t most_words = 100;
    const bool is_offset = is_short_offset(word) && (word[0] == '+' || word[1] == '0');
    if (!(is_offset || may_name_a_zone(word)) || seen_.size() == most_words || seen_.contains(word))
      return;
    seen_.emplace(word);
    if (!is_offset && !is_zone_name(word)) return;
    if (zone_.empty()) zone_ = word;
    if (zone_ == word) return;
    refuse_line(line,
                "the time is followed by " + excerpt(word) + ", and an earlier one by " +
                    excerpt(zone_) +
                    R"(; write zones as +01:00, or set "delimiter" to "space" if these are none)");
  }

 private:
  std::set<std::string, std::less<>> seen_;
  std::string zone_;
};

/// The cell that would name a row of totals: the first that is filled, other than the value.
std::string_view key_of(const Row& row, const Table& table) {
  for (std::size_t k = 0; k < row.cells.size(); ++k) {
    const bool is_own = k >= table.first_cell && k < table.first_cell + table.cells;
    if (!is_own && !row.cells[k].empty()) return row.cells[k];
  }
  return {};
}

/// Whether `row` is no data. An empty one is counted for the next entry, after the `last`.
bool passes_over(const Row& row, const Table& table, Entry& last, Walk& walk) {
  if (row.is_empty()) {
    const bool counts = last.line > 0 ? table.blanks_are_rows : table.leading_blanks_are_rows;
    last.empty_above += counts || !row.cells.empty() ? 1 : 0;
    return true;
  }
  if (is_comment(row.text) && !table.marks_are_data) {
    if (table.delimiter != ' ' && has_value(row)) walk.commented_out.add(1, row.line);
    return true;
  }
  // Among the values of a lone column, dashes are a missing one.
  return !is_digit(row.text.back()) && is_rule(row) &&
         (table.most_used > 1 || last.line == 0 || !is_gap(row.text));
}

}  // namespace

Walk walk_table(const Text& text, const Table& table, const VisitEntry& visit) {
  RowReader rows(text.from(table.first_line), table.delimiter);
  Walk walk;
  ZoneWatch zones;
  std::string joined;
  Entry entry{.column = table.column};
  std::string last_key;
  bool last_lacks_key = false;
  for (Row row; rows.next(row);) {
    if (passes_over(row, table, entry, walk)) continue;
    check_width(row, table);
    const std::size_t next = table.first_cell + table.cells;
    if (table.may_precede_zone && next < row.cells.size()) zones.see(row.cells[next], row.line);
    if (table.cells > 1) join_cells(row, table.first_cell, table.cells, joined);
    entry.text = trimmed(table.cells > 1 ? std::string_view(joined) : row.cells[table.first_cell]);
    entry.line = row.line;
    if (!visit(entry)) return walk;
    entry.empty_above = 0;
    if (row.cells.size() == 1) continue;
    last_key = key_of(row, table);
    last_lacks_key = row.cells[0].empty();
  }
  walk.named_total = names_a_total(last_key);
  walk.labelled_end = is_label(last_key) || last_lacks_key ? entry.line : 0;
  return walk;
}

}  // namespace sublis::detail
