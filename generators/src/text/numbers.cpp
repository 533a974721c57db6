#include <charconv>
#include <string>

#include "text/cell.hpp"

namespace sublis::detail {
namespace {

/// The digits before the decimal mark, without their group separators. Null if they are not in
/// threes.
std::optional<std::string> take_grouped_digits(Scanner& scanner, bool decimal_comma) {
  std::string digits(scanner.take_digits());
  // Besides the other mark: a space, two no-break spaces, a thin space, and two apostrophes.
  Scanner ahead = scanner;
  const std::string_view separator =
      ahead.take_any({decimal_comma ? "." : ",", " ", "\u00a0", "\u202f", "\u2009", "'", "\u2019"});
  if (!ahead.at_digit()) return digits;
  if (digits.empty() || digits.size() > 3 || digits[0] == '0') return std::nullopt;
  while (ahead.at_digit()) {
    const std::string_view group = ahead.take_digits();
    if (group.size() != 3) return std::nullopt;
    digits += group;
    scanner = ahead;
    ahead.take(separator);
  }
  return digits;
}

template <class T>
std::optional<T> parse_all_of(std::string_view text) {
  T value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value)
                                                                  : std::nullopt;
}

/// A number in the one spelling that `from_chars` reads.
struct Numeral {
  bool negative = false;
  std::string_view unit;
  std::string digits;     ///< All of them, without the decimal mark.
  std::size_t whole = 0;  ///< How many stand before the mark.
  std::string exponent;   ///< Such as "e-3", or the whole of "inf".

  [[nodiscard]] std::string magnitude() const {
    return digits.empty() ? exponent : std::string(digits).insert(whole, ".") + exponent;
  }
};

std::string_view take_unit(Scanner& scanner) {
  Scanner ahead = scanner;
  ahead.take_any({" ", "\u00a0", "\u202f"});
  const std::string_view unit = ahead.take_any({"$", "\u20ac", "\u00a3", "\u00a5", "%"});
  if (!unit.empty()) scanner = ahead;
  return unit;
}

/// `text` with the full-width forms of East Asian typing replaced by their ASCII twins.
std::string narrowed(std::string_view text) {
  std::string narrow;
  for (Scanner scanner(text); !scanner.done(); scanner.skip(1)) {
    const bool wide = scanner.rest().size() > 2 && scanner.take("\xef\xbc");
    narrow += wide ? static_cast<char>((scanner.rest()[0] & 0x3f) + ' ') : scanner.rest()[0];
  }
  return narrow;
}

std::optional<Numeral> spelled(std::string_view text, bool decimal_comma) {
  if (text.find("\xef\xbc") != std::string_view::npos) {
    const std::string narrow = narrowed(text);
    return narrow.size() < text.size() ? spelled(narrow, decimal_comma) : std::nullopt;
  }
  Numeral numeral;
  // Accountants write -4.5 as (4.5) or 4.5-.
  const bool bracketed = text.starts_with('(') && text.ends_with(')');
  numeral.negative = bracketed || text.ends_with('-');
  if (numeral.negative) text.remove_suffix(1);
  Scanner scanner(text.substr(bracketed ? 1 : 0));
  numeral.unit = take_unit(scanner);
  if (!numeral.unit.empty()) scanner.take_any({" ", "\u00a0"});
  if (!numeral.negative && !scanner.take("+")) {
    numeral.negative = !scanner.take_any({"-", "\u2212"}).empty();
  }
  if (numeral.unit.empty()) numeral.unit = take_unit(scanner);

  const std::optional<std::string> whole = take_grouped_digits(scanner, decimal_comma);
  if (!whole) return std::nullopt;
  numeral.digits = *whole;
  numeral.whole = whole->size();
  if (scanner.take(decimal_comma ? "," : ".")) {
    numeral.digits += scanner.take_digits();
    if (numeral.digits.empty()) return std::nullopt;
  }
  if (numeral.digits.empty()) {
    numeral.exponent = scanner.take_while(is_letter);
  } else if (!scanner.take_any({"e", "E", "D"}).empty()) {  // The last is Fortran's.
    numeral.exponent = "e";
    if (!scanner.take("+")) numeral.exponent += scanner.take_any({"-"});
    numeral.exponent += scanner.take_digits();
  }
  if (numeral.unit.empty()) numeral.unit = take_unit(scanner);
  if (numeral.unit.empty()) numeral.unit = scanner.take_any({"L"});  // R's mark of an integer.
  return scanner.done() ? std::optional(numeral) : std::nullopt;
}

std::optional<Cell> unsigned_cell(const Numeral& numeral) {
  const std::string_view digits = numeral.digits;
  if (numeral.exponent.empty() &&
      digits.find_first_not_of('0', numeral.whole) == std::string_view::npos) {
    if (const auto integer = parse_all_of<std::uint64_t>(digits.substr(0, numeral.whole))) {
      return Cell{Number::from_integer(*integer)};
    }
  }
  const auto real = parse_all_of<double>(numeral.magnitude());
  if (!real || std::isnan(*real)) return std::nullopt;
  // Short numerals of ordinary size each have a double to themselves.
  const bool alone = digits.size() <= std::numeric_limits<double>::digits10 && *real < 0x1p53 &&
                     std::fpclassify(*real) != FP_SUBNORMAL;
  return Cell{.value = {.nearest = *real}, .rounded = !alone};
}

/// The place of the first digit that is not 0, and the digits from it to the last such.
std::pair<Index, std::string> significant_part(const Numeral& numeral) {
  const std::size_t first = numeral.digits.find_first_not_of('0');
  if (first == std::string::npos) return {};
  const Index exponent =
      numeral.exponent.empty() ? 0 : parse_all_of<Index>(numeral.exponent.substr(1)).value_or(0);
  return {exponent + static_cast<Index>(numeral.whole - first),
          numeral.digits.substr(first, numeral.digits.find_last_not_of('0') + 1 - first)};
}

}  // namespace

std::optional<Cell> parse_number(std::string_view text, bool decimal_comma) {
  if (const auto plain = parse_all_of<std::int64_t>(text))
    return Cell{Number::from_integer(*plain)};
  const std::optional<Numeral> numeral = spelled(text, decimal_comma);
  std::optional<Cell> cell = numeral ? unsigned_cell(*numeral) : std::nullopt;
  if (!numeral || !cell) return std::nullopt;
  if (numeral->negative) cell->value = {-cell->value.nearest, -cell->value.excess};
  cell->unit = numeral->unit;
  return cell;
}

bool has_less_magnitude(std::string_view a, std::string_view b, bool decimal_comma) {
  return a != b && significant_part(spelled(a, decimal_comma).value_or(Numeral{})) <
                       significant_part(spelled(b, decimal_comma).value_or(Numeral{}));
}

}  // namespace sublis::detail
