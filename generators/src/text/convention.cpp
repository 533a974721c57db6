#include "text/convention.hpp"

#include <bitset>
#include <vector>

#include "sublis/detail/random.hpp"
#include "text/cells.hpp"

namespace sublis::detail {
namespace {

/// A convention that has read every cell so far.
struct Rival {
  Convention convention;
  std::bitset<100> short_years;
  std::optional<Cell> last;
  std::uint64_t digest = 0;  ///< Of the values.
};

std::vector<Rival> rivals_for(std::string_view first, const TextOptions& options) {
  const Convention usual{options.decimal_comma.value_or(false),
                         options.dates.value_or(DateOrder::month_first)};
  if (is_number(first)) {
    if (!options.decimal_comma) return {{usual}, {{.decimal_comma = true}}};
  } else if (!options.dates) {
    return {{usual}, {{.dates = DateOrder::day_first}}, {{.dates = DateOrder::year_first}}};
  }
  return {{usual}};
}

/// Reads `cell` under each rival, and drops those that fail, unless all do.
bool sift(std::vector<Rival>& rivals, std::string_view cell) {
  for (Rival& rival : rivals) rival.last = parse_cell(cell, rival.convention);
  const auto failed = [](const Rival& rival) { return !rival.last; };
  if (std::ranges::all_of(rivals, failed)) return false;
  std::erase_if(rivals, failed);
  for (Rival& rival : rivals) {
    const Cell read = rival.last.value_or(Cell{});
    if (read.short_year >= 0) rival.short_years.set(read.short_year);
    rival.digest = Random::mix(rival.digest + std::bit_cast<std::uint64_t>(read.value.nearest));
  }
  return true;
}

bool disagree(const std::vector<Rival>& rivals) {
  return std::ranges::any_of(rivals,
                             [&](const Rival& one) { return one.digest != rivals[0].digest; });
}

}  // namespace

Convention find_convention(const Table& table, const TextOptions& options) {
  std::vector<Rival> rivals;
  std::optional<PlacedCell> doubtful;
  bool readable = true;
  visit_cells(table, [&](const PlacedCell& cell) {
    if (whole_number(cell.text.substr(cell.text.starts_with('-') ? 1 : 0)) || is_gap(cell.text))
      return true;
    if (rivals.empty()) rivals = rivals_for(cell.text, options);
    readable = sift(rivals, cell.text);
    // 1.234 is in doubt only among semicolons, which go with decimal commas.
    const bool usual = table.body.delimiter() != ';' &&
                       cell.text.find(',') == std::string_view::npos &&
                       parse_number(cell.text, false);
    if (!doubtful && !usual && disagree(rivals)) doubtful = cell;
    return readable && rivals.size() > 1;
  });
  // Days vary more than years, so in 13/01/24 and 20/01/24 the 24 is the year.
  if (rivals.size() > 1 && rivals.back().short_years.count() > rivals[0].short_years.count())
    rivals.pop_back();
  if (readable && doubtful && disagree(rivals)) {
    refuse_cell(*doubtful,
                is_number(doubtful->text)
                    ? R"(is ambiguous; set "decimal" to "point" or "comma")"
                    : R"(is ambiguous; set "dates" to "day_first", "month_first" or "year_first")");
  }
  return rivals.empty() ? Convention{} : rivals[0].convention;
}

}  // namespace sublis::detail
