#include "text/cut_times.hpp"

#include <array>

#include "text/cells.hpp"
#include "text/scanner.hpp"

namespace sublis::detail {
namespace {

Scanner text_after(const PlacedCell& cell) {
  return Scanner(
      cell.row->text.substr(cell.text.data() + cell.text.size() - cell.row->text.data()));
}

/// Logs write 10:00:00,200 for a fraction of a second.
bool precedes_fraction(const PlacedCell& cell) {
  Scanner after = text_after(cell);
  const std::size_t digits = after.take(",") ? after.take_digits().size() : 0;
  return std::ranges::count(cell.text, ':') == 2 && is_digit(cell.text.back()) && digits > 0 &&
         (digits % 3 == 0 || after.take(" "));
}

/// As in "10:00:00:200" and "10.00.00".
bool precedes_clock(const PlacedCell& cell) {
  Scanner after = text_after(cell);
  return !after.take_while(is_padding).empty() && cell.text.find(':') == std::string_view::npos &&
         after.take_integer(1, 2) && !after.take_any({":", "."}).empty() &&
         after.take_integer(2, 2) && !after.take_any({":", "."}).empty() && after.at_digit();
}

/// Empty if the next word is neither the name of a common zone nor an offset in whole hours.
std::string_view zone_after(const PlacedCell& cell) {
  static constexpr std::array<std::string_view, 23> names = {
      "EST",  "EDT", "CST",  "CDT", "MST",  "MDT", "PST", "PDT",  "AKST", "AKDT", "BST", "WET",
      "WEST", "CET", "CEST", "EET", "EEST", "MSK", "IST", "AEST", "AEDT", "NZST", "NZDT"};
  if (cell.column + 1 == cell.row->cells.size()) return {};
  const std::string_view word = cell.row->cells[cell.column + 1];
  const bool offset = word.size() == 3 && (word.starts_with('+') || word.starts_with("-0"));
  return offset || std::ranges::count(names, word) > 0 ? word : std::string_view();
}

bool has_ties(std::vector<Number> times) {
  std::sort(times.begin(), times.end());
  return std::ranges::adjacent_find(times) != times.end();
}

/// Such an end does harm only where it leaves two times equal.
void refuse_if_all(bool (*is_cut)(const PlacedCell&), const Table& table,
                   const std::vector<Number>& times, const std::string& problem) {
  std::optional<PlacedCell> last;
  visit_cells(table, [&](const PlacedCell& cell) {
    last = is_cut(cell) ? std::optional(cell) : std::nullopt;
    return last.has_value();
  });
  if (last && has_ties(times)) refuse_cell(*last, problem);
}

void refuse_changing_zone(const Table& table) {
  std::string_view first;
  visit_cells(table, [&](const PlacedCell& cell) {
    const std::string_view zone = zone_after(cell);
    if (first.empty()) first = zone;
    if (zone.empty() || zone == first) return !zone.empty();
    refuse_cell(cell,
                "is followed by " + excerpt(zone) + ", and an earlier time by " + excerpt(first) +
                    R"(; write zones as +01:00, or set "delimiter" to "space" if these are none)");
  });
}

}  // namespace

void check_for_cut_times(const Table& table, const std::vector<Number>& times) {
  if (table.headed || !table.column) return;
  if (table.body.delimiter() == ',') {
    refuse_if_all(
        precedes_fraction, table, times,
        R"(is followed by a comma that may start a fraction of a second; if so set "decimal" to "comma", else set "delimiter" to "comma")");
  } else if (table.body.delimiter() == ' ') {
    refuse_if_all(
        precedes_clock, table, times,
        R"(is followed by a time of day in an unknown form; write it as 13:05:09.123, or set "delimiter" to "space" to read the dates alone)");
    refuse_changing_zone(table);
  }
}

}  // namespace sublis::detail
