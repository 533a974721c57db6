#include <algorithm>
#include <array>
#include <charconv>
#include <string>

#include "text/cell.hpp"
#include "text/scanner.hpp"

namespace sublis::detail {
namespace {

template <class T>
std::optional<T> parse_all_of(std::string_view text) {
  T value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value)
                                                                  : std::nullopt;
}

/// Up to 15 digits and a point, as most cells are. The one division rounds as `from_chars` would.
bool read_short(std::string_view numeral, Cell& cell) {
  static constexpr std::array<double, 16> powers = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                    1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  if (numeral.empty() || numeral.size() >= powers.size() || numeral == ".") return false;
  Index digits = 0;
  std::size_t decimals = 0;
  for (std::size_t k = 0; k < numeral.size(); ++k) {
    if (is_digit(numeral[k])) {
      digits = 10 * digits + (numeral[k] - '0');
    } else if (numeral[k] == '.' && cell.doubt == Doubt::none) {
      cell.doubt = Doubt::point;
      decimals = numeral.size() - k - 1;
    } else {
      return false;
    }
  }
  cell.value.nearest = static_cast<double>(digits) / powers[decimals];
  return true;
}

bool read_long(std::string_view numeral, Cell& cell) {
  const std::size_t digits = Scanner(numeral).take_digits().size();
  const bool has_point = digits < numeral.size() && numeral[digits] == '.';
  cell.doubt = has_point ? Doubt::point : Doubt::none;
  const bool is_whole =
      digits == numeral.size() ||
      (has_point && numeral.find_first_not_of('0', digits + 1) == std::string_view::npos);
  if (const auto integer =
          is_whole ? parse_all_of<std::uint64_t>(numeral.substr(0, digits)) : std::nullopt) {
    cell.value = Number::from_integer(*integer);
    return true;
  }
  const auto real = numeral.starts_with('-') ? std::nullopt : parse_all_of<double>(numeral);
  if (!real || std::isnan(*real)) return false;
  cell.value.nearest = *real;
  // Short numerals of ordinary size each have a double to themselves.
  const bool alone = numeral.size() <= std::numeric_limits<double>::digits10 + 1 &&
                     *real < 0x1p53 && std::fpclassify(*real) != FP_SUBNORMAL;
  cell.rounded = !alone && std::isfinite(*real);
  return true;
}

/// `numeral` is unsigned, and in the one spelling that `from_chars` reads.
bool read_plain(std::string_view numeral, bool negative, Cell& cell) {
  cell = {};
  cell.numeral = numeral;
  if (!read_short(numeral, cell) && !read_long(numeral, cell)) return false;
  if (negative) cell.value = {-cell.value.nearest, -cell.value.excess};
  return true;
}

/// The digits before the decimal mark, without their separators. Returns false unless the last
/// group has three digits, and those before it three, or two as in India.
bool take_grouped_digits(Scanner& scanner, bool decimal_comma, std::string& digits) {
  digits = scanner.take_digits();
  Scanner ahead = scanner;
  const std::string_view separator =
      ahead.take_any({decimal_comma ? "." : ",", " ", "'", "\u2019"});
  if (separator.empty() || !ahead.at_digit()) return true;
  if (digits.empty() || digits.size() > 3 || digits[0] == '0') return false;
  std::string_view group;
  do {
    group = ahead.take_digits();
    if (group.size() != 3 && !(group.size() == 2 && separator == ",")) return false;
    digits += group;
    scanner = ahead;
  } while (ahead.take(separator) && ahead.at_digit());
  return group.size() == 3;
}

/// Appends the fraction and the exponent to `numeral`.
void take_rest_of_numeral(Scanner& scanner, bool decimal_comma, std::string& numeral) {
  Scanner ahead = scanner;
  if (ahead.take(decimal_comma ? "," : ".") && (ahead.at_digit() || !decimal_comma)) {
    (numeral += '.') += ahead.take_digits();
    scanner = ahead;
  }
  if (numeral.empty()) {
    numeral = scanner.take_while(is_letter);                // It may be "inf".
  } else if (!scanner.take_any({"e", "E", "D"}).empty()) {  // The last is Fortran's.
    (numeral += 'e') += scanner.take_any({"-", "+"});
    numeral += scanner.take_digits();
  }
}

std::string_view take_symbol(Scanner& scanner) {
  Scanner ahead = scanner;
  ahead.take(" ");
  const std::string_view symbol =
      ahead.take_any({"$", "\u20ac", "\u00a3", "\u00a5", "\u20b9", "%"});
  if (!symbol.empty()) scanner = ahead;
  return symbol;
}

/// What stands before a number: a symbol, or a currency such as "CHF ", "kr. " or "R$".
std::string_view take_currency(Scanner& scanner) {
  Scanner ahead = scanner;
  const std::string_view letters = ahead.take_while(is_letter);
  if (letters.empty() || letters.size() > 3) return take_symbol(scanner);
  const bool is_code =
      letters.size() == 3 && std::ranges::all_of(letters, [](char c) { return c <= 'Z'; });
  if (!ahead.take("$") && !ahead.take(". ") && !(is_code && ahead.take(" "))) return {};
  scanner = ahead;
  scanner.take(" ");
  return letters;
}

/// What follows a number: a symbol, R's mark of an integer, or a space and a word.
std::string_view take_unit(Scanner& scanner) {
  const auto in_word = [](char c) {
    return is_letter(c) || c == '/' || c == '.' || (c & 0x80) != 0;
  };
  if (const std::string_view symbol = take_symbol(scanner); !symbol.empty()) return symbol;
  return scanner.take(" ") ? scanner.take_while(in_word) : scanner.take_any({"L"});
}

/// A spreadsheet's format for accounts writes 0 as a dash, before or after the symbol.
bool read_dash(std::string_view text, Cell& cell) {
  Scanner scanner(text);
  const bool leads = scanner.take("-");
  const auto is_space = [](char c) { return c == ' '; };
  scanner.take_while(is_space);
  const std::string_view symbol = take_symbol(scanner);
  scanner.take_while(is_space);
  if (symbol.empty() || symbol == "%" || scanner.rest() != (leads ? "" : "-")) return false;
  cell = {.numeral = "0", .unit = symbol};
  return true;
}

bool read_spelled(std::string_view text, bool decimal_comma, Cell& cell, std::string& numeral) {
  // Accountants write -4.5 as (4.5), $(4.5) or 4.5-.
  Scanner scanner(
      text.substr(0, text.size() - (text.ends_with(')') || text.ends_with('-') ? 1 : 0)));
  bool bracketed = scanner.take("(");
  std::string_view unit = take_currency(scanner);
  if (!unit.empty()) scanner.take(" ");
  bracketed = bracketed || scanner.take("(");
  if (bracketed != text.ends_with(')')) return false;
  bool negative = bracketed || text.ends_with('-');
  if (!negative && !scanner.take("+")) negative = !scanner.take_any({"-", "\u2212"}).empty();
  if (unit.empty()) unit = take_currency(scanner);
  std::string_view written = scanner.rest();
  if (!take_grouped_digits(scanner, decimal_comma, numeral)) return false;
  take_rest_of_numeral(scanner, decimal_comma, numeral);
  written.remove_suffix(scanner.rest().size());
  if (unit.empty()) unit = take_unit(scanner);
  if (!scanner.done() || !read_plain(numeral, negative, cell)) return false;
  const std::size_t mark = written.find_last_of(".,");
  if (mark != std::string_view::npos)
    cell.doubt = written[mark] == '.' ? Doubt::point : Doubt::comma;
  cell.unit = unit;
  return true;
}

/// The digits of a numeral from the first that is not 0 to the last such, and the place of the
/// first. A point may stand among them.
std::pair<Index, std::string_view> significant_part(std::string_view numeral) {
  const std::string_view digits =
      Scanner(numeral).take_while([](char c) { return is_digit(c) || c == '.'; });
  const std::size_t first = digits.find_first_not_of("0.");
  if (first == std::string_view::npos) return {std::numeric_limits<Index>::min(), {}};
  Scanner rest(numeral.substr(digits.size()));
  rest.take_any({"e+", "E+", "e", "E"});
  const std::size_t point = std::min(digits.find('.'), digits.size());
  const Index place = static_cast<Index>(point - first) + (first > point ? 1 : 0);
  return {parse_all_of<Index>(rest.rest()).value_or(0) + place,
          digits.substr(first, digits.find_last_not_of("0.") + 1 - first)};
}

}  // namespace

bool parse_number(std::string_view text, bool decimal_comma, Cell& cell, std::string& scratch) {
  const bool negative = text.starts_with('-');
  const bool is_plain = read_plain(text.substr(negative ? 1 : 0), negative, cell);
  return (is_plain && !(decimal_comma && cell.doubt == Doubt::point)) ||
         read_spelled(text, decimal_comma, cell, scratch) || read_dash(text, cell);
}

std::strong_ordering compare_numerals(std::string_view a, std::string_view b) {
  auto [a_place, a_digits] = significant_part(a);
  auto [b_place, b_digits] = significant_part(b);
  if (a_place != b_place) return a_place <=> b_place;
  while (!a_digits.empty() && !b_digits.empty()) {
    const bool a_point = a_digits[0] == '.';
    const bool b_point = b_digits[0] == '.';
    if (!a_point && !b_point && a_digits[0] != b_digits[0]) return a_digits[0] <=> b_digits[0];
    if (a_point || !b_point) a_digits.remove_prefix(1);
    if (b_point || !a_point) b_digits.remove_prefix(1);
  }
  return a_digits.size() <=> b_digits.size();
}

}  // namespace sublis::detail
