#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "sublis/oracle.hpp"

namespace sublis::detail {

struct Delimiter {
  std::string_view name;
  char character;  ///< A space stands for any run of white space.
};

/// Those that turn up least often inside a cell come first.
inline constexpr std::array<Delimiter, 5> delimiters = {
    {{"tab", '\t'}, {"semicolon", ';'}, {"bar", '|'}, {"comma", ','}, {"space", ' '}}};

inline bool is_padding(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; }

struct Row {
  Index line = 0;                       ///< Where it starts, counted from 1.
  std::vector<std::string_view> cells;  ///< Without outer quotes and white space.
  std::string_view text;                ///< As it was written, without its line end.
  Index blank_above = 0;                ///< Blank lines since the row before.
  Index empty_above = 0;                ///< Rows of bare delimiters since then.

  /// The number of cells, not counting empty ones at the end.
  [[nodiscard]] std::size_t used() const;
};

/// Which times stay one cell although they hold spaces, where spaces are the delimiter.
enum class Joining { times_in_digits, all_times, none };

/// Splits text into rows as RFC 4180 does, with any kind of line end. A quote that does not enclose
/// a whole cell is ordinary text. A copy of a reader marks a place to come back to.
class RowReader {
 public:
  RowReader(std::string_view text, char delimiter) : text_(text), delimiter_(delimiter) {}

  /// Reads the next row that has anything in a cell. Returns false at the end.
  bool next(Row& row);

  void skip_lines(Index count);
  /// Keeps only `part` of the text that is left, as a view of it.
  void narrow_to(std::string_view part);

  [[nodiscard]] char delimiter() const { return delimiter_; }
  /// This place in the text, to be split in another way.
  [[nodiscard]] RowReader with(char delimiter, Joining joining = Joining::times_in_digits) const;
  [[nodiscard]] std::string_view rest() const { return text_.substr(position_); }

 private:
  bool read_row(Row& row);
  bool read_quoted(Row& row);
  void read_bare(Row& row);
  void end_line();
  [[nodiscard]] std::size_t after_padding(std::size_t position) const;

  [[nodiscard]] bool ends_line(std::size_t position) const {
    return position == text_.size() || text_[position] == '\n' || text_[position] == '\r';
  }

  [[nodiscard]] bool ends_cell(std::size_t position) const {
    return ends_line(position) ||
           (delimiter_ == ' ' ? is_padding(text_[position]) : text_[position] == delimiter_);
  }

  std::string_view text_;
  char delimiter_;
  Joining joining_ = Joining::times_in_digits;
  std::size_t position_ = 0;
  Index line_ = 1;
};

/// `text` without the white space around it, no-break and zero-width spaces included.
std::string_view trimmed(std::string_view text);

/// The first cells of `row`, for a message.
std::string listed_cells(const Row& row);

/// Throws InputError about a line of the file.
[[noreturn]] void refuse_line(Index line, const std::string& problem);

}  // namespace sublis::detail
