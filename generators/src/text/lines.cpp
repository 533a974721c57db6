#include "text/lines.hpp"

#include <algorithm>
#include <deque>

#include "text/scanner.hpp"
#include "text/unicode.hpp"

namespace sublis::detail {

Text text_in(const Stream& bytes, const TextOptions& options) {
  Text text{decoded(bytes, options.encoding), options.skip.value_or(0) + 1};
  const Index footer = options.footer.value_or(0);
  if (footer == 0) return text;
  std::deque<Index> filled;
  Lines lines(text, any_separator);
  for (TextLine line; lines.next(line);) {
    const bool is_new = filled.empty() || filled.back() != line.number;
    if (is_new && line.text.find_first_not_of(" \t,;|") != std::string_view::npos)
      filled.push_back(line.number);
    if (std::ssize(filled) > footer) filled.pop_front();
  }
  if (!filled.empty()) text.last_line = filled.front() - 1;
  return text;
}

Lines::Lines(const Text& text, std::string_view separators)
    : text_(text), blocks_(text.stream()), separators_(separators) {
  constexpr std::string_view mark = "\ufeff";
  refill();
  while (rest_.starts_with(mark)) rest_.remove_prefix(mark.size());
}

bool Lines::next(TextLine& line) {
  while (number_ <= text_.last_line && take_line(line)) {
    if (line.number >= text_.first_line && !Scanner(line.text).take("```")) return true;
  }
  return false;
}

bool Lines::refill() {
  if (!rest_.empty()) return true;
  rest_ = blocks_();
  has_cr_ = rest_.find('\r') != std::string_view::npos;
  has_lf_ = rest_.find('\n') != std::string_view::npos;
  return !rest_.empty();
}

std::size_t Lines::line_end() const {
  const std::size_t lf = std::min(has_lf_ ? rest_.find('\n') : rest_.size(), rest_.size());
  return has_cr_ ? std::min(rest_.substr(0, lf).find('\r'), lf) : lf;
}

bool Lines::take_line(TextLine& line) {
  constexpr std::size_t piece_bytes = std::size_t{1} << 20;
  if (after_cr_ && refill() && rest_[0] == '\n') rest_.remove_prefix(1);
  after_cr_ = false;
  joined_.clear();
  line = {.number = number_};
  while (refill()) {
    std::size_t end = line_end();
    if (end < rest_.size()) {
      line.text =
          joined_.empty() ? rest_.substr(0, end) : std::string_view(joined_.append(rest_, 0, end));
      after_cr_ = rest_[end] == '\r';
      rest_.remove_prefix(end + 1);
      ++number_;
      return true;
    }
    // The last byte stays, so that the rest of the line is never empty.
    const std::size_t cut = rest_.substr(0, end - 1).find_last_of(separators_);
    line.continues = joined_.size() >= piece_bytes && cut != std::string_view::npos;
    if (line.continues) end = cut + 1;
    line.text = joined_.append(rest_, 0, end);
    rest_.remove_prefix(end);
    check_length(number_, joined_.size());
    if (line.continues) return true;
  }
  if (line.text.ends_with('\x1a')) line.text.remove_suffix(1);  // DOS marked the end of a file.
  return !line.text.empty();
}

void refuse_line(Index line, const std::string& problem) {
  throw InputError("line " + std::to_string(line) + ": " + problem);
}

void check_length(Index line, std::size_t bytes) {
  if (bytes <= longest_line) return;
  refuse_line(line, "a row that is longer than " + std::to_string(longest_line >> 20) +
                        " MiB starts here, which is past the limit");
}

}  // namespace sublis::detail
