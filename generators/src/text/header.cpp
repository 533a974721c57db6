#include "text/header.hpp"

#include <algorithm>

#include "text/cell.hpp"
#include "text/row_kinds.hpp"

namespace sublis::detail {
namespace {

/// The cell that is `name` exactly, or else the one that matches it loosely.
std::optional<std::size_t> column_in(const Row& row, const std::string& name) {
  std::vector<std::size_t> found;
  const bool exact = std::ranges::count(row.cells, name) > 0;
  for (std::size_t k = 0; k < row.cells.size(); ++k) {
    if (exact ? row.cells[k] == name : names_match(row.cells[k], name)) found.push_back(k);
  }
  if (found.size() > 1) {
    refuse_line(row.line, "columns " + std::to_string(found[0] + 1) + " and " +
                              std::to_string(found[1] + 1) + " are both named " + excerpt(name) +
                              "; give the number");
  }
  return found.empty() ? std::nullopt : std::optional(found[0]);
}

/// NumPy writes its header as a comment.
Row without_comment_mark(Row row) {
  if (row.cells[0] == "#" && row.cells.size() > 1) row.cells.erase(row.cells.begin());
  return row;
}

std::string_view cell_of(const Row& row, std::size_t column) {
  return column < row.cells.size() ? row.cells[column] : "?";
}

/// The columns in which `upper` has a label, and `lower` a value of another sort.
int headed_columns(const Row& upper, const Row& lower) {
  int count = 0;
  for (std::size_t k = 0; k < std::min(upper.cells.size(), lower.cells.size()); ++k) {
    const bool dated = is_cell_value(upper.cells[k]);  // As in "Jan 2024".
    if (is_label(upper.cells[k]) &&
        (dated ? is_number(lower.cells[k]) : is_cell_value(lower.cells[k]))) {
      ++count;
    }
  }
  return count;
}

bool heads(const Row& upper, const Row& lower) { return headed_columns(upper, lower) > 0; }

/// Whether `row` is a second line of the header. One word alone could be a fault in the data.
bool is_subheading(const Row& row, const Row& next) {
  return !has_value(row) && (headed_columns(row, next) > 1 || has_only_units(row));
}

/// Moves `reader` past the row that starts on `line`, and past a ruled line or units under it.
RowReader below(RowReader reader, Index line) {
  Row row;
  while (reader.next(row) && row.line < line) {
  }
  RowReader ahead = reader;
  if (!ahead.next(row)) return reader;
  RowReader further = ahead;
  Row next;
  return is_ornament(row) || (further.next(next) && is_subheading(row, next)) ? ahead : reader;
}

/// The top rows of a text, and what can be told of them with `column` in view.
class Top {
 public:
  Top(const RowReader& reader, std::size_t column) : rows_(top_rows(reader)), column_(column) {
    std::erase_if(rows_, is_ornament);
  }

  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }

  /// The last row of words that has only titles above it.
  [[nodiscard]] const Row* header() const {
    constexpr std::size_t most_titles = 30;
    const Row* found = nullptr;
    bool values_above = false;
    for (std::size_t k = 0; k < rows_.size() && (!values_above || k < most_titles); ++k) {
      if (!is_worded(k)) {
        values_above |= rows_[k].used() > 0;  // Python writes a blank line as "".
      } else if (!values_above || (heads_rows_like_it(k) && has_only_titles_above(k))) {
        found = &rows_[k];
      }
    }
    return found;
  }

 private:
  /// Whether row `k` is all labels, and not data whose value is missing.
  [[nodiscard]] bool is_worded(std::size_t k) const {
    const Row& row = rows_[k];
    const auto is_plain_value = [](std::string_view cell) {
      return is_cell_value(cell) && !is_label(cell);
    };
    if (!has_label(row) || std::ranges::any_of(row.cells, is_plain_value)) return false;
    const bool in_doubt =
        has_value(row) || (column_ < row.cells.size() && is_gap(row.cells[column_]));
    const auto data =
        std::find_if(rows_.begin() + static_cast<std::ptrdiff_t>(k) + 1, rows_.end(), has_value);
    return !in_doubt || (data != rows_.end() && heads(row, *data));
  }

  [[nodiscard]] bool heads_rows_like_it(std::size_t k) const {
    return k + 1 < rows_.size() && heads(rows_[k], rows_[k + 1]) &&
           rows_[k + 1].used() >= rows_[k].used();
  }

  /// A title that holds a value must be narrower than the header, or else be set off from it and
  /// have no value in the column.
  [[nodiscard]] bool has_only_titles_above(std::size_t k) const {
    const bool set_off = rows_[k].line > rows_[k - 1].line + 1;
    return std::ranges::all_of(std::span(rows_).first(k), [&](const Row& row) {
      return has_label(row) &&
             (row.used() < rows_[k].used() || (set_off && !is_cell_value(cell_of(row, column_))));
    });
  }

  std::vector<Row> rows_;
  std::size_t column_;
};

void check_header(const Top& top, const Row& header, std::size_t column) {
  const std::string advice =
      R"(name the "column", or set "skip" to the number of lines above the data)";
  if (&header == &top.rows().back()) {
    refuse_line(top.rows()[0].line, listed_cells(top.rows()[0]) +
                                        " is not a number or a time, and no later row holds one");
  }
  const Row& title = *(&header - (&header == top.rows().data() ? 0 : 1));
  if (title.used() >= header.used() && title.line + 1 == header.line &&
      !is_subheading(header, *(&header + 1))) {
    refuse_line(header.line,
                listed_cells(header) + " may be a header, or a fault in the data; " + advice);
  }
  if (column < header.cells.size() && !is_label(header.cells[column]) &&
      !heads(header, *(&header + 1))) {
    refuse_line(header.line, "column " + std::to_string(column + 1) + " holds " +
                                 excerpt(header.cells[column]) +
                                 ", a faulty value. If the row is a header, " + advice);
  }
}

/// Refuses a first row such as "id,2024" or ",0", whose cells differ in kind from the second's.
void check_first_row(const Row& first, const Row& second, std::size_t column) {
  if (!is_cell_value(cell_of(first, column))) return;
  const bool unnamed_index = first.cells[0].empty() && is_cell_value(second.cells[0]);
  if (!unnamed_index && !heads(first, second)) return;
  refuse_line(first.line, listed_cells(first) + " may be a header or data; set \"skip\" to " +
                              std::to_string(first.line) + " to leave it out, or to 0 to keep it");
}

/// The comment right above `first`, if it has a word for each of several columns.
std::optional<Row> comment_that_heads(RowReader reader, const Row& first) {
  std::optional<Row> comment;
  for (Row row; reader.next(row) && row.line < first.line;) comment = without_comment_mark(row);
  if (!comment || has_value(*comment)) return std::nullopt;
  return first.used() > 1 && comment->used() == first.used() ? comment : std::nullopt;
}

}  // namespace

std::optional<Table> table_under_name(RowReader reader, const std::string& name) {
  std::optional<Table> table;
  RowReader ahead = reader;
  Row row;
  for (std::size_t seen = 0; seen < sampled_rows && ahead.next(row); ++seen) {
    if (reader.delimiter() == ' ') row = without_comment_mark(row);
    // A title may repeat the name, but a match among the data is no header.
    if (table && (has_value(row) || row.used() < table->model.used())) break;
    if (const auto column = column_in(row, name))
      table = {below(reader, row.line), column, row, true};
  }
  return table;
}

Table table_by_looks(RowReader reader, std::size_t column, const TextOptions& options) {
  const Top top(reader, column);
  const std::vector<Row>& rows = top.rows();
  if (const Row* header = top.header()) {
    check_header(top, *header, column);
    return {below(reader, header->line), column, *header, true};
  }
  if (rows.empty()) return {reader, column};
  if (rows.size() > 1) {
    if (!options.skip && options.column) check_first_row(rows[0], rows[1], column);
    if (const auto comment = comment_that_heads(reader, rows[0]))
      return {reader, column, *comment, true};
  }
  return {reader, column, rows[0]};
}

}  // namespace sublis::detail
