#pragma once

#include <limits>
#include <string>
#include <string_view>

#include "storage/input_file.hpp"
#include "text/options.hpp"

namespace sublis::detail {

/// Of a row of a table, a record in JSON, or a value in a list.
inline constexpr std::size_t longest_line = std::size_t{64} << 20;

/// Some lines of a file, in UTF-8. They are counted from 1.
struct Text {
  Stream stream;
  Index first_line = 1;
  Index last_line = std::numeric_limits<Index>::max();

  [[nodiscard]] Text from(Index line) const { return {stream, line, last_line}; }
};

/// Decoded, and without the lines that the user has asked to leave out.
Text text_in(const Stream& bytes, const TextOptions& options);

struct TextLine {
  std::string_view text;  ///< Without its line end. It holds until the next line is read.
  Index number = 0;
  bool continues = false;  ///< It is a piece that ends in a separator, and more of it follows.
};

/// Where to cut a long line whose delimiter is not known.
inline constexpr std::string_view any_separator = "\t;|, ";

/// Reads lines with any kind of line end, and leaves out the fences of Markdown.
class Lines {
 public:
  /// A very long line comes in pieces, if it has any of the `separators`.
  explicit Lines(const Text& text, std::string_view separators = {});

  /// Returns false at the end.
  bool next(TextLine& line);

 private:
  bool take_line(TextLine& line);
  bool refill();
  [[nodiscard]] std::size_t line_end() const;

  Text text_;
  Blocks blocks_;
  std::string separators_;
  std::string_view rest_;  ///< Of the current block.
  std::string joined_;     ///< A line that spans blocks.
  Index number_ = 1;
  bool has_cr_ = false;  ///< In the current block.
  bool has_lf_ = false;
  bool after_cr_ = false;
};

/// Without the white space around it.
inline std::string_view trimmed(std::string_view text) {
  const auto is_padding = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
  while (!text.empty() && is_padding(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_padding(text.back())) text.remove_suffix(1);
  return text;
}

/// Throws InputError about a line of the file.
[[noreturn]] void refuse_line(Index line, const std::string& problem);

/// Throws InputError if what starts on `line` has more than `longest_line` bytes.
void check_length(Index line, std::size_t bytes);

}  // namespace sublis::detail
