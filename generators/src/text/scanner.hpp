#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "sublis/oracle.hpp"

namespace sublis::detail {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

/// Takes pieces off the front of a text. A method that finds no match takes nothing.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] bool done() const { return rest_.empty(); }
  [[nodiscard]] bool at_digit() const { return !done() && is_digit(rest_[0]); }

  /// There must be so many characters.
  void skip(std::size_t count) { rest_.remove_prefix(count); }

  /// `prefix` must not be empty.
  bool take(std::string_view prefix) {
    if (done() || rest_[0] != prefix[0] || (prefix.size() > 1 && !rest_.starts_with(prefix)))
      return false;
    rest_.remove_prefix(prefix.size());
    return true;
  }

  /// The first of `prefixes` that matches, or an empty text.
  std::string_view take_any(std::initializer_list<std::string_view> prefixes) {
    for (const std::string_view prefix : prefixes) {
      if (take(prefix)) return prefix;
    }
    return {};
  }

  template <class Predicate>
  std::string_view take_while(Predicate matches) {
    std::size_t length = 0;
    while (length < rest_.size() && matches(rest_[length])) ++length;
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return taken;
  }

  std::string_view take_digits() { return take_while(is_digit); }

  /// An unsigned integer of `fewest` to `most` digits. More digits may follow it.
  std::optional<Index> take_integer(std::size_t fewest = 1, std::size_t most = 18) {
    Index integer = 0;
    std::size_t count = 0;
    for (; count < std::min(most, rest_.size()) && is_digit(rest_[count]); ++count)
      integer = 10 * integer + (rest_[count] - '0');
    if (count < fewest) return std::nullopt;
    rest_.remove_prefix(count);
    return integer;
  }

 private:
  std::string_view rest_;
};

/// The value of a text that holds digits alone.
inline std::optional<Index> whole_number(std::string_view text) {
  Scanner scanner(text);
  const std::optional<Index> number = scanner.take_integer();
  return scanner.done() ? number : std::nullopt;
}

/// `text` in quotes for a message: shortened, and with control characters replaced.
inline std::string excerpt(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 48);
  while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) --length;
  std::string shown(text.substr(0, length));
  std::ranges::replace_if(
      shown, [](unsigned char c) { return c < ' ' || c == 0x7f; }, '?');
  return "'" + shown + (length < text.size() ? "...'" : "'");
}

}  // namespace sublis::detail
