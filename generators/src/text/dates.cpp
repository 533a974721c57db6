#include <array>
#include <chrono>
#include <clocale>
#include <ctime>
#include <vector>

#include "text/cell.hpp"
#include "text/clock.hpp"

namespace sublis::detail {
namespace {

struct DateFormat {
  std::string pattern;             ///< For strptime.
  std::optional<DateOrder> order;  ///< That under which it holds, if not under all.
  bool raises_doubt = false;
};

const std::vector<DateFormat>& date_formats() {
  using enum DateOrder;
  static const std::vector<DateFormat> all = [] {
    std::vector<DateFormat> formats;
    for (const char* pattern :
         {"%Y-%m-%d",  "%Y/%m/%d",   "%Y.%m.%d", "%Y%m%d",   "%Y\u5e74%m\u6708%d\u65e5",
          "%Y-%m",     "%Y/%m",      "%m/%Y",    "%m.%Y",    "%b %d, %Y",
          "%b %d %Y",  "%b. %d, %Y", "%b-%d-%Y", "%d %b %Y", "%d %b, %Y",
          "%d. %b %Y", "%d-%b-%Y",   "%d/%b/%Y", "%Y %b %d", "%Y-%b-%d",
          "%Y/%b/%d",  "%b %Y",      "%b-%Y",    "%Y %b",    "%Y-%b",
          "%b %d"}) {
      formats.push_back({pattern});
    }
    for (const std::string s : {"/", ".", "-"}) {
      for (const char* year : {"%Y", "%y"}) {
        formats.push_back({"%m" + s + "%d" + s + year, month_first, true});
        formats.push_back({"%d" + s + "%m" + s + year, day_first, true});
      }
      formats.push_back({"%y" + s + "%m" + s + "%d", year_first, true});
      formats.push_back({"%d" + s + "%b" + s + "%y", month_first});
      formats.push_back({"%d" + s + "%b" + s + "%y", day_first});
      formats.push_back({"%y" + s + "%b" + s + "%d", year_first});
    }
    return formats;
  }();
  return all;
}

/// What follows the part of `text` that fits `pattern`, or null. Names are English in any locale.
const char* read_fields(const char* text, const char* pattern, std::tm& fields) {
  static locale_t english = newlocale(LC_ALL_MASK, "C", nullptr);
  return strptime_l(text, pattern, &fields, english);
}

/// Leaves out what strptime has no pattern for: a log's brackets or colon, the "th" of a day, and
/// the "t" of "Sept".
void copy_for_strptime(std::string_view text, std::string& copy) {
  if (text.starts_with('[')) text.remove_prefix(1);
  if (text.ends_with(']') || text.ends_with(':')) text.remove_suffix(1);
  copy = text;
  for (std::size_t k = 1; k < copy.size(); ++k) {
    if (copy[k] < 'd' || copy[k] > 't') continue;
    Scanner rest(std::string_view(copy).substr(k));
    if (is_digit(copy[k - 1]) && !rest.take_any({"st", "nd", "rd", "th"}).empty()) copy.erase(k, 2);
    if (copy[k - 1] == 'p' && rest.take("t") && !rest.take("e")) copy.erase(k, 1);
  }
}

/// strptime takes a year of any width, and would so read 1.2.3 as a date.
bool year_is_written_in_full(std::string_view date, const std::string& pattern, int year) {
  const bool leads = pattern[1] == 'Y' || pattern[1] == 'y';
  const char field = leads ? pattern[1] : pattern.back();
  const std::size_t width = field == 'Y' ? 4 : 2;
  if (pattern == "%m.%Y" && year / 100 != 19 && year / 100 != 20) return false;  // It is a number.
  if (date.size() < width || (pattern == "%Y%m%d" && date.size() != 8)) return false;
  return whole_number(date.substr(leads ? 0 : date.size() - width, width)) ==
         (field == 'Y' ? year : year % 100);
}

std::optional<Cell> parse_as(const DateFormat& format, std::string_view text) {
  std::tm fields{.tm_mday = 1};
  const char* end = read_fields(text.data(), format.pattern.c_str(), fields);
  if (end == nullptr) return std::nullopt;
  const std::string_view date(text.data(), end);
  Scanner scanner(text.substr(date.size()));
  std::optional<Clock> clock = Clock{};
  if (!scanner.done()) {
    const std::string_view joint = scanner.take_any({"T", "t", " at ", ", ", "  ", " ", ":", "_"});
    if (joint.empty()) return std::nullopt;
    clock = take_clock(scanner, /*minutes_first=*/false, /*compact=*/is_letter(joint[0]));
  }
  int year = fields.tm_year + 1900;
  if (format.pattern == "%b %d") {  // C's asctime writes the year after the time.
    year = scanner.take(" ") ? static_cast<int>(scanner.take_integer(4, 4).value_or(-1)) : -1;
  } else if (!year_is_written_in_full(date, format.pattern, year)) {
    return std::nullopt;
  }
  const auto day = std::chrono::year(year) / (fields.tm_mon + 1) / fields.tm_mday;
  if (!clock || clock->minutes > 24 * 60 || !scanner.done() || year < 0 || !day.ok())
    return std::nullopt;
  const Index days = std::chrono::sys_days(day).time_since_epoch().count();
  const Index minutes = days * 24 * 60 + clock->minutes - clock->offset.value_or(0);
  // Only the order matters, so every minute gets room for a leap second.
  const WideInteger ticks = WideInteger{minutes} * 61 * nanoseconds_a_second + clock->nanoseconds;
  return Cell{.value = Number::from_integer(ticks),
              .kind = clock->offset ? CellKind::zoned_time : CellKind::local_time,
              .doubt = format.raises_doubt ? Doubt::date_order : Doubt::none,
              .open_century = year >= 2030 && format.pattern.find('y') != std::string::npos,
              .unit = clock->zone_name};
}

}  // namespace

std::optional<Cell> parse_date(std::string_view text, DateOrder order, std::size_t& format,
                               std::string& scratch) {
  constexpr std::size_t longest = 80;
  if (text.size() > longest || std::ranges::none_of(text, is_digit)) return std::nullopt;
  copy_for_strptime(text, scratch);
  Scanner scanner(scratch);
  std::tm weekday{};
  if (const char* end =
          is_letter(scratch[0]) ? read_fields(scratch.c_str(), "%a", weekday) : nullptr) {
    scanner.skip(end - scratch.c_str());
    scanner.take_any({"., ", ", ", ". ", " "});
  }
  const std::vector<DateFormat>& formats = date_formats();
  for (std::size_t k = 0; k < formats.size(); ++k, format = (format + 1) % formats.size()) {
    if (formats[format].order.value_or(order) != order) continue;
    if (auto cell = parse_as(formats[format], scanner.rest())) return cell;
  }
  return std::nullopt;
}

}  // namespace sublis::detail
