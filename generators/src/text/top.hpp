#pragma once

#include <optional>
#include <span>
#include <vector>

#include "text/rows.hpp"

namespace sublis::detail {

/// The first rows of a text, without empty ones and ruled lines.
std::vector<Row> top_rows(const Text& text, char delimiter, const TextOptions& options);

/// The delimiter that splits the most of those rows into a value and something else, or
/// `no_delimiter`. A rarer one need do only half as well, since commas and spaces also split
/// titles.
char likeliest_delimiter(const Text& text, const TextOptions& options);

/// What the first rows of a table tell of it.
struct Top {
  char delimiter = no_delimiter;
  std::optional<Row> header;
  bool named = false;           ///< The column was found by its name.
  std::size_t column = 0;       ///< From 0.
  std::vector<Row> body;        ///< The first rows of data.
  Index first_line = 1;         ///< Of the data.
  bool marks_are_data = false;  ///< Every row starts with "# ", as a number of an order may.

  /// The first row that has a value. The body must not be empty.
  [[nodiscard]] const Row& model() const;
};

/// Finds the header and the column. `delimiter` is only the first to be tried for a header with the
/// column's name, unless `options` give it.
Top find_top(const Text& text, char delimiter, const TextOptions& options);

/// Sets the header, the column and the delimiter of `top`, if a row has the column's name.
void find_named_header(const Text& text, const TextOptions& options, Top& top);

using RowSpan = std::span<const Row>;

[[noreturn]] void refuse_unknown_name(RowSpan rows, const std::string& name);
/// For a row that may be a header or data.
[[noreturn]] void refuse_first_row(const Row& row);

/// Whether it has a value, and is no comment.
bool is_data(const Row& row);
/// The first such row below `rows[k]`, or null.
const Row* data_below(RowSpan rows, std::size_t k);
/// In how many columns `upper` has something of the `kind` over a value.
int count_over_values(const Row& upper, const Row* lower, bool (*kind)(std::string_view));
/// Whether `rows[k]` has a word over a value. Where nothing below is a value, the first row may.
bool heads(RowSpan rows, std::size_t k);
/// Whether the cells, `from` one on, are whole numbers that rise by 1.
bool counts_up(const Row& row, std::size_t from);
/// As "site,1,2,3" does.
bool counts_columns(const Row& row);

/// Whether `row` is as wide as `model`. Either may end in empty cells.
inline bool is_as_wide(const Row& row, const Row& model) {
  return row.cells.size() >= model.used() && row.used() <= model.cells.size();
}

/// Where each cell of a row starts among its words, and then their number. A date and its time
/// are one cell, although spaces part them.
std::vector<std::size_t> cell_starts(const Row& row, char delimiter);

/// `count` cells from `first` on, as one text.
void join_cells(const Row& row, std::size_t first, std::size_t count, std::string& joined);

}  // namespace sublis::detail
