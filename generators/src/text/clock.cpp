#include "text/clock.hpp"

#include <array>
#include <limits>
#include <span>
#include <utility>

#include "text/cell.hpp"

namespace sublis::detail {
namespace {

/// In billionths. Null if that would round it.
std::optional<Index> take_fraction(Scanner& scanner) {
  Scanner ahead = scanner;
  if (ahead.take_any({".", ","}).empty() || !ahead.at_digit()) return 0;
  const std::string_view digits = ahead.take_digits();
  scanner = ahead;
  if (digits.find_first_not_of('0', 9) != std::string_view::npos) return std::nullopt;
  Index billionths = 0;
  for (std::size_t k = 0; k < 9; ++k)
    billionths = 10 * billionths + (k < digits.size() ? digits[k] - '0' : 0);
  return billionths;
}

/// Returns false for an hour that AM or PM cannot follow.
bool take_half_of_day(Scanner& scanner, Clock& clock) {
  Scanner ahead = scanner;
  ahead.take(" ");
  const bool morning = !ahead.take_any({"AM", "am", "a.m."}).empty();
  if (!morning && ahead.take_any({"PM", "pm", "p.m."}).empty()) return true;
  if (!ahead.take_while(is_letter).empty()) return true;  // It is a zone, such as AMT.
  scanner = ahead;
  if (clock.minutes < 60 || clock.minutes >= 13 * 60) return false;
  clock.minutes = clock.minutes % (12 * 60) + (morning ? 0 : 12 * 60);
  return true;
}

void take_zone(Scanner& scanner, Clock& clock) {
  Scanner ahead = scanner;
  ahead.take(" ");
  const std::string_view name = ahead.take_while(is_letter);
  if (!name.empty()) {
    if (name != "z" && !may_name_a_zone(name)) return;
    scanner = ahead;
    if (name == "Z" || name == "z" || name == "UTC" || name == "GMT") clock.offset = 0;
    if (!clock.offset) clock.zone_name = name;
  }
  const std::string_view sign = ahead.take_any({"+", "-", "\u2212"});
  const std::optional<Index> hours = ahead.take_integer(2, 2);
  const bool colon = ahead.take(":");
  const std::optional<Index> minutes = ahead.take_integer(2, 2);
  if (!sign.empty() && hours && (minutes || !colon) && *hours <= 23 && minutes <= 59) {
    scanner = ahead;
    clock.offset = (sign == "+" ? 1 : -1) * (*hours * 60 + minutes.value_or(0));
    clock.zone_name = {};
  }
  // JavaScript and Java repeat the zone as a name in brackets.
  if (!clock.offset || !((name == "GMT" && scanner.take(" (")) || scanner.take("["))) return;
  scanner.take_while([](char c) { return c != ')' && c != ']'; });
  scanner.take_any({")", "]"});
}

Index take_sign(Scanner& scanner) { return scanner.take_any({"-", "+"}) == "-" ? -1 : 1; }

/// What parts days from hours in Slurm's "1-02:03:04" and .NET's "1.02:03:04".
bool take_terse_joint(Scanner& scanner) {
  const std::string_view rest = scanner.rest();
  return rest.size() > 8 && rest[3] == ':' && rest[6] == ':' &&
         !scanner.take_any({"-", "."}).empty();
}

Cell duration_of(WideInteger nanoseconds) {
  return {.value = Number::from_integer(nanoseconds), .kind = CellKind::duration};
}

/// As in "1h2m3.5s", "1d 2h" and ISO 8601's "P1DT2H".
std::optional<Cell> duration_in_units(Scanner scanner) {
  constexpr Index second = nanoseconds_a_second;
  using Unit = std::pair<std::string_view, Index>;
  static constexpr std::array<Unit, 12> units = {{{"ms", 1'000'000},
                                                  {"us", 1000},
                                                  {"\u03bcs", 1000},
                                                  {"ns", 1},
                                                  {"d", 86'400 * second},
                                                  {"h", 3600 * second},
                                                  {"m", 60 * second},
                                                  {"s", second},
                                                  {"D", 86'400 * second},
                                                  {"H", 3600 * second},
                                                  {"M", 60 * second},
                                                  {"S", second}}};
  const Index sign = take_sign(scanner);
  const bool iso = scanner.take("P");
  const auto known = iso ? std::span(units).last(4) : std::span(units).first(8);
  WideInteger billionths = 0;
  Index last_unit = std::numeric_limits<Index>::max();
  for (bool timed = !iso;;) {
    timed = timed || scanner.take("T");  // Before it, an M is a month, whose length varies.
    const Index sign_of_term = iso ? take_sign(scanner) : 1;
    const std::optional<Index> whole = scanner.take_integer(1, 9);
    if (!whole) break;
    const std::optional<Index> fraction = take_fraction(scanner);
    const auto unit =
        std::ranges::find_if(known, [&](Unit one) { return scanner.take(one.first); });
    if (!fraction || unit == known.end() || (!timed && unit->first != "D")) break;
    if (unit->second >= std::exchange(last_unit, unit->second)) break;
    billionths += sign_of_term * (WideInteger{*whole} * second + *fraction) * unit->second;
    if (billionths % second != 0) break;
    if (scanner.done()) return duration_of(sign * billionths / second);
    scanner.take(" ");
  }
  return std::nullopt;
}

}  // namespace

std::optional<Clock> take_clock(Scanner& scanner, bool minutes_first, bool compact) {
  const std::optional<Index> first = scanner.take_integer(1, compact ? 2 : 9);
  const bool colons = scanner.take(":");
  const std::optional<Index> second = scanner.take_integer(2, 2);
  if (!first || !second || *second > 59 || !(colons || compact)) return std::nullopt;
  const bool has_third = colons ? scanner.take(":") : scanner.at_digit();
  const bool in_hours = has_third || !minutes_first;
  std::optional<Index> seconds = in_hours ? 0 : second;
  if (has_third) seconds = scanner.take_integer(2, 2);
  const std::optional<Index> fraction = has_third || minutes_first ? take_fraction(scanner) : 0;
  if (!seconds || *seconds > 60 || !fraction) return std::nullopt;
  Clock clock{.minutes = in_hours ? *first * 60 + *second : *first,
              .nanoseconds = *seconds * nanoseconds_a_second + *fraction,
              .two_fields = !has_third && scanner.done()};
  if (scanner.done()) return clock;
  if (!in_hours || !take_half_of_day(scanner, clock)) return std::nullopt;
  take_zone(scanner, clock);
  return clock;
}

std::optional<Cell> parse_duration(std::string_view text, bool minutes_first) {
  // Python and pandas write a negative one as "-1 days +23:00:00", with a sign for each part.
  Scanner scanner(text);
  Scanner after_days = scanner;
  const Index sign_of_days = take_sign(after_days);
  const std::optional<Index> days = after_days.take_integer(1, 9);
  const bool is_terse = days && take_terse_joint(after_days);
  const bool has_days = is_terse || (days && !after_days.take_any({" days", " day"}).empty());
  if (has_days) (scanner = after_days).take_any({", ", " "});
  const Index sign = is_terse ? sign_of_days : take_sign(scanner);
  const std::optional<Clock> clock = has_days && after_days.done()
                                         ? Clock{}
                                         : take_clock(scanner, minutes_first && !has_days, false);
  if (!clock || !scanner.done()) return duration_in_units(Scanner(text));
  constexpr WideInteger minute = 60 * nanoseconds_a_second;
  const Index whole_days = has_days ? sign_of_days * *days : 0;
  Cell cell = duration_of((whole_days * 24 * 60 - clock->offset.value_or(0)) * minute +
                          sign * (clock->minutes * minute + clock->nanoseconds));
  if (clock->offset) cell.kind = CellKind::zoned_time_of_day;
  if (clock->two_fields && !has_days) cell.doubt = Doubt::clock;
  cell.unit = clock->zone_name;
  return cell;
}

}  // namespace sublis::detail
