#pragma once

#include <csv.h>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "text/lines.hpp"

namespace sublis::detail {

/// Its views hold until its reader goes on, unless it is `kept`.
struct Row {
  Index line = 0;                       ///< Where it starts.
  std::string_view text;                ///< As it was written, without white space at its ends.
  std::vector<std::string_view> cells;  ///< Without their quotes, and the white space around them.
  std::size_t indent = 0;               ///< The white space before `text`.
  bool continues = false;               ///< As for a TextLine.
  std::shared_ptr<const std::string> storage;

  /// The number of cells, not counting empty ones at the end.
  [[nodiscard]] std::size_t used() const {
    std::size_t count = cells.size();
    while (count > 0 && cells[count - 1].empty()) --count;
    return count;
  }
  /// A blank line, or bare delimiters. A lone "" is a cell.
  [[nodiscard]] bool is_empty() const { return used() == 0 && cells.size() != 1; }
  [[nodiscard]] Row kept() const;
};

class UnclosedQuote : public InputError {
 public:
  explicit UnclosedQuote(Index line)
      : InputError("line " + std::to_string(line) +
                   ": a quote is never closed; it may be truncated") {}
};

/// Splits a text into cells. libcsv reads whatever has a quote.
class CellSplitter {
 public:
  explicit CellSplitter(char delimiter);
  CellSplitter(const CellSplitter&) = delete;
  CellSplitter& operator=(const CellSplitter&) = delete;
  ~CellSplitter() { csv_free(&parser_); }

  [[nodiscard]] char delimiter() const { return delimiter_; }

  /// Makes `text` the contents of `row`. Returns false if it ends within quotes.
  bool split(std::string_view text, Row& row);
  /// The same, where a quote is ordinary text.
  void split_bare(std::string_view text, Row& row) const;

 private:
  bool split_quoted(std::string_view text, Row& row);

  char delimiter_;
  std::string unquoted_;  ///< The cells of the last row that had quotes.
  csv_parser parser_{};
};

/// Reads rows. A quoted cell may span lines, unless spaces part the cells.
class RowReader {
 public:
  /// A very long row comes in pieces, as for Lines.
  RowReader(const Text& text, char delimiter, std::string_view separators = {});

  /// Returns false at the end.
  bool next(Row& row);

 private:
  void split_unclosed(const TextLine& first, Row& row);

  Lines lines_;
  CellSplitter splitter_;
  std::string joined_;  ///< A row of several lines.
};

/// Throws InputError for a table of which the user has named no column.
[[noreturn]] void refuse_several_columns(const Row& row);

/// The first cells of `row`, for a message.
std::string listed_cells(const Row& row);

}  // namespace sublis::detail
