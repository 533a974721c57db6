#include "text/dates.hpp"

#include <array>
#include <chrono>
#include <span>

#include "text/encoding.hpp"

namespace sublis::detail {
namespace {

constexpr std::array<std::string_view, 12> month_names = {
    "january", "february", "march",     "april",   "may",      "june",
    "july",    "august",   "september", "october", "november", "december"};
constexpr std::array<std::string_view, 7> weekday_names = {
    "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"};

/// Takes one of `names`, or its first three letters or more. Returns its place from 1, or 0.
Index take_name(Scanner& scanner, std::span<const std::string_view> names) {
  Scanner ahead = scanner;
  const std::string_view letters = ahead.take_while(is_letter);
  if (letters.size() < 3) return 0;
  const std::string word = folded_case(letters);
  const auto name = std::ranges::find_if(names, [&](auto one) { return one.starts_with(word); });
  if (name == names.end()) return 0;
  scanner = ahead;
  return name - names.begin() + 1;
}

/// A year, a month or a day, with what separates it from the one before.
struct DateField {
  std::string_view separator;
  Index value = 0;
  std::size_t digits = 0;  ///< 0 for the name of a month.
};

std::optional<DateField> take_field(Scanner& scanner, bool first = false) {
  Scanner ahead = scanner;
  DateField field;
  if (!first)
    field.separator = ahead.take_any({", ", ". ", "  ", " ", "-", "/", ".", "\u5e74", "\u6708"});
  field.digits = Scanner(ahead).take_digits().size();
  field.value =
      field.digits > 0 ? ahead.take_integer(1, 4).value_or(0) : take_name(ahead, month_names);
  const bool is_hour = field.digits <= 2 && ahead.rest().starts_with(':');
  if (field.digits == 3 || field.digits > 4 || is_hour || (field.digits == 0 && field.value == 0)) {
    return std::nullopt;
  }
  ahead.take_any({"st", "nd", "rd", "th", "\u65e5"});
  scanner = ahead;
  return field;
}

std::optional<WrittenDate> date_of(DateField year, DateField month, DateField day) {
  if ((year.digits != 2 && year.digits != 4) || month.digits > 2 || day.digits == 0 ||
      day.digits > 2) {
    return std::nullopt;
  }
  return WrittenDate{year.value, month.value, day.value, year.digits == 2};
}

bool is_spacing(std::string_view separator) { return separator.ends_with(' '); }

std::optional<WrittenDate> date_of_two(DateField a, DateField b) {
  constexpr DateField first_day{.value = 1, .digits = 1};
  const bool named = a.digits == 0 || b.digits == 0;
  if (a.digits == 4 && (named || b.separator == "-" || b.separator == "/"))
    return date_of(a, b, first_day);
  if (b.digits == 4 && (named || b.separator == "/")) return date_of(b, a, first_day);
  if (a.digits == 0 && b.digits > 0) return WrittenDate{.month = a.value, .day = b.value};
  return std::nullopt;
}

std::optional<WrittenDate> date_of_three(DateField a, DateField b, DateField c, DateOrder order) {
  const bool named = a.digits == 0 || b.digits == 0;
  if (!named && b.separator != c.separator && b.separator != "\u5e74") return std::nullopt;
  if (a.digits == 4) return date_of(a, b, c);
  // After a space, two digits are more likely another cell than a year.
  if (is_spacing(c.separator) && c.digits != 4) return std::nullopt;
  if (is_spacing(b.separator) && !is_spacing(c.separator)) return std::nullopt;  // "Jan 6.25"
  if (order == DateOrder::year_first) return c.digits == 2 ? date_of(a, b, c) : std::nullopt;
  const bool day_first = named ? b.digits == 0 : order == DateOrder::day_first;
  return day_first ? date_of(c, b, a) : date_of(c, a, b);
}

}  // namespace

std::optional<Index> WrittenDate::days() const {
  if (!year) return std::nullopt;
  const Index century = *year < 69 ? 2000 : 1900;
  const auto date = std::chrono::year(static_cast<int>(*year + (short_year ? century : 0))) /
                    static_cast<int>(month) / static_cast<int>(day);
  if (!date.ok()) return std::nullopt;
  return std::chrono::sys_days(date).time_since_epoch().count();
}

std::optional<WrittenDate> take_date(Scanner& scanner, DateOrder order) {
  if (take_name(scanner, weekday_names) > 0) scanner.take_any({"., ", ", ", ". ", " "});
  if (Scanner(scanner).take_digits().size() == 8) {
    const Index compact = scanner.take_integer().value_or(0);
    return WrittenDate{compact / 10000, compact / 100 % 100, compact % 100};
  }
  const std::optional<DateField> a = take_field(scanner, /*first=*/true);
  const std::optional<DateField> b = a ? take_field(scanner) : std::nullopt;
  if (!a || !b) return std::nullopt;
  const bool named = a->digits == 0 || b->digits == 0;
  if (!named && is_spacing(b->separator)) return std::nullopt;
  Scanner ahead = scanner;
  const std::optional<DateField> c = b->digits == 4 ? std::nullopt : take_field(ahead);
  if (!c || (!named && is_spacing(c->separator))) return date_of_two(*a, *b);
  scanner = ahead;
  return date_of_three(*a, *b, *c, order);
}

}  // namespace sublis::detail
