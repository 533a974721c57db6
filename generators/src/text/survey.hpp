#pragma once

#include <optional>
#include <string>

#include "sublis/detail/reading.hpp"
#include "text/cell.hpp"
#include "text/entries.hpp"
#include "text/scanner.hpp"

namespace sublis::detail {

/// An entry that outlives its walk.
struct Witness {
  std::string text;
  Index line = 0;
  Index column = 0;

  explicit Witness(const Entry& entry) : text(entry.text), line(entry.line), column(entry.column) {}

  [[nodiscard]] std::string says(const std::string& problem) const {
    return "line " + std::to_string(line) +
           (column > 0 ? ", column " + std::to_string(column) : "") + ": " +
           (text.empty() ? "the cell" : excerpt(text)) + " " + problem;
  }
};

/// One pass over a column under one convention: checks that its cells have an order, and keeps what
/// is to be said of them.
class Survey {
 public:
  /// Throws InputError if it has no order with the first.
  void add(const Entry& entry, const Cell& cell);
  void skip_missing(const Entry& entry) { skip(missing_, 1, entry.line); }
  void skip_empty_rows_above(const Entry& entry) {
    if (entry.empty_above > 0) skip(empty_rows_, entry.empty_above, entry.line - entry.empty_above);
  }

  [[nodiscard]] bool holds_numbers() const { return first_.kind <= CellKind::truth; }

  /// After the last. Throws InputError for what only the whole column shows.
  void finish(const Walk& walk, const TextOptions& options);

  Reading reading;
  std::optional<Witness> doubtful;  ///< The first such entry, or the first with a comma.
  bool has_comma = false;
  bool all_alike = true;  ///< In their doubt.

 private:
  void skip(Omissions& tally, Index count, Index line);
  void note(const Omissions& tally, const std::string& noun);

  Cell first_;
  std::string unit_;
  Index size_ = 0;
  Omissions missing_;
  Omissions empty_rows_;
  std::optional<Witness> other_century_;  ///< It may lie a century from the first value.
  bool all_bracketed_ = true;
  double sum_ = 0;   ///< Of the values before the last.
  Index terms_ = 0;  ///< How many of those are not 0.
  double last_ = 0;
};

}  // namespace sublis::detail
