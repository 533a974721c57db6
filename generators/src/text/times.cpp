#include "text/cell.hpp"
#include "text/dates.hpp"

namespace sublis::detail {
namespace {

constexpr Index minutes_a_day = 24 * 60;
constexpr Index nanoseconds_a_second = 1'000'000'000;

struct ClockTime {
  Index minutes = 0;
  Index nanoseconds = 0;  ///< Within the minute.
};

std::optional<Index> take_nanoseconds(Scanner& scanner) {
  const std::optional<Index> seconds = scanner.take_integer(2, 2);
  if (!seconds || *seconds > 60) return std::nullopt;
  if (scanner.take_any({".", ","}).empty()) return *seconds * nanoseconds_a_second;
  std::string fraction(scanner.take_digits());
  if (fraction.empty() || fraction.find_first_not_of('0', 9) != std::string::npos)
    return std::nullopt;
  fraction.resize(9, '0');
  return *seconds * nanoseconds_a_second + *whole_number(fraction);
}

/// 13:05, 13:05:09.25 or 1:05 PM; if `compact`, also 130509.
std::optional<ClockTime> take_clock(Scanner& scanner, bool compact) {
  std::optional<Index> hour = scanner.take_integer(1, 2);
  const bool colons = scanner.take(":");
  const std::optional<Index> minute = scanner.take_integer(2, 2);
  if (!hour || !minute || *minute > 59 || !(colons || compact)) return std::nullopt;
  const bool has_seconds = colons ? scanner.take(":") : scanner.at_digit();
  const std::optional<Index> nanoseconds = has_seconds ? take_nanoseconds(scanner) : 0;
  if (!nanoseconds) return std::nullopt;
  Scanner ahead = scanner;
  ahead.take_any({" ", "\u00a0", "\u202f"});
  const bool morning = !ahead.take_any({"AM", "am", "a.m."}).empty();
  if (morning || !ahead.take_any({"PM", "pm", "p.m."}).empty()) {
    scanner = ahead;
    if (*hour < 1 || *hour > 12) return std::nullopt;
    hour = *hour % 12 + (morning ? 0 : 12);
  }
  const ClockTime clock{.minutes = *hour * 60 + *minute, .nanoseconds = *nanoseconds};
  const bool ends_day = clock.minutes == minutes_a_day && clock.nanoseconds == 0;
  return clock.minutes < minutes_a_day || ends_day ? std::optional(clock) : std::nullopt;
}

/// Minutes ahead of UTC. Takes nothing unless a zone follows.
std::optional<Index> take_zone(Scanner& scanner) {
  Scanner ahead = scanner;
  const bool spaced = ahead.take(" ");
  const bool named = !ahead.take_any({"Z", "z", "UTC", "GMT"}).empty();
  if (named) scanner = ahead;
  const std::string_view sign = ahead.take_any({"+", "-", "\u2212"});
  const std::optional<Index> hours = ahead.take_integer(2, 2);
  const bool colon = ahead.take(":");
  const std::optional<Index> minutes = ahead.take_integer(2, 2);
  // Between cells that spaces separate, " -05" is a number.
  const bool complete = minutes || !(colon || (spaced && !named));
  if (sign.empty() || !hours || !complete || *hours > 23 || minutes.value_or(0) > 59) {
    return named ? std::optional<Index>(0) : std::nullopt;
  }
  scanner = ahead;
  return (sign == "+" ? 1 : -1) * (*hours * 60 + minutes.value_or(0));
}

/// Whether `text` starts with the hour of a clock time.
bool starts_with_clock(std::string_view text) {
  Scanner scanner(text);
  return scanner.take_integer(1, 2) && scanner.take(":");
}

/// Takes what stands between a date and its time, if a time follows.
std::string_view take_joint(Scanner& scanner) {
  Scanner ahead = scanner;
  const std::string_view joint = ahead.take_any({"T", "t", " at ", ", ", "  ", " ", ":", "_"});
  if (joint != "T" && joint != "t" && !starts_with_clock(ahead.rest())) return {};
  scanner = ahead;
  return joint;
}

}  // namespace

std::optional<Cell> take_time(Scanner& scanner, DateOrder order) {
  const bool dated = !starts_with_clock(scanner.rest());
  std::optional<WrittenDate> date = dated ? take_date(scanner, order) : WrittenDate{1970, 1, 1};
  if (!date) return std::nullopt;
  const std::string_view joint = dated ? take_joint(scanner) : " ";
  const std::optional<ClockTime> clock =
      joint.empty() ? ClockTime{} : take_clock(scanner, joint == "T" || joint == "t");
  const std::optional<Index> zone = joint.empty() ? std::nullopt : take_zone(scanner);
  if (!date->year && scanner.take(" ")) date->year = scanner.take_integer(4, 4);
  const std::optional<Index> days = date->days();
  if (!clock || !days) return std::nullopt;

  const Index minutes = *days * minutes_a_day + clock->minutes - zone.value_or(0);
  // Only the order matters, so every minute gets room for a leap second.
  const WideInteger ticks = WideInteger{minutes} * 61 * nanoseconds_a_second + clock->nanoseconds;
  const CellKind local = dated ? CellKind::local_time : CellKind::time_of_day;
  const CellKind zoned = dated ? CellKind::zoned_time : CellKind::zoned_time_of_day;
  return Cell{.value = Number::from_integer(ticks),
              .kind = zone ? zoned : local,
              .short_year = date->short_year ? static_cast<int>(date->year.value_or(0)) : -1};
}

}  // namespace sublis::detail
