#pragma once

#include "text/table.hpp"
#include "text/top.hpp"

namespace sublis::detail {

/// The ways to find the column of `top` in its rows. Its body must not be empty, except for the
/// first two. Each throws InputError if the rows have no such column.
class Ways {
 public:
  Ways(const Top& top, const TextOptions& options) : top_(top), options_(options) {}

  /// Each row is one value.
  [[nodiscard]] Entries whole_rows() const;
  /// Each name heads one cell or word.
  [[nodiscard]] Entries under(const Row& header) const;
  /// The rows are like the model, and a date with its time is one cell.
  [[nodiscard]] Entries with_times_joined() const;
  /// Each row starts with a cell that the header does not name.
  [[nodiscard]] Entries after_row_names(const Row& header) const;

  /// For a row that may be one value or several.
  [[nodiscard]] std::string doubt_about(const Row& row) const;

 private:
  [[nodiscard]] Table table_like(const Row& model, std::size_t cell) const;
  [[nodiscard]] Table joined_table(std::size_t column) const;
  [[nodiscard]] Entries entries_of(Table table) const;
  void guard_time(Table& table) const;
  void check_alignment(const Row& header, const Table& table) const;
  [[noreturn]] void refuse_column(const Row& row) const;

  const Top& top_;
  const TextOptions& options_;
};

}  // namespace sublis::detail
