#include "text/cell.hpp"

#include <algorithm>

#include "text/lines.hpp"
#include "text/scanner.hpp"
#include "text/unicode.hpp"

namespace sublis::detail {
namespace {

std::optional<Cell> parse_truth(std::string_view text) {
  const std::string word = text.size() <= 5 ? folded(text) : "";
  if (word != "true" && word != "false") return std::nullopt;
  return Cell{.value = {.nearest = word == "true" ? 1.0 : 0.0}, .kind = CellKind::truth};
}

}  // namespace

std::optional<Cell> CellParser::parse(std::string_view text) {
  std::optional<Cell> cell = parse_number(text, convention_.decimal_comma, scratch_);
  if (cell && cell->unit.empty()) return cell;
  if (std::ranges::any_of(text, [](unsigned char c) { return c >= 0x80; })) {
    text = folded_ = folded(text);
  }
  text = trimmed(text);
  if (std::ranges::none_of(text, is_digit) && (cell = parse_truth(text))) return cell;
  if ((cell = parse_duration(text, convention_.minutes_first))) return cell;
  if ((cell = parse_number(text, convention_.decimal_comma, scratch_))) return cell;
  return parse_date(text, convention_.dates, date_format_, scratch_);
}

std::optional<CellSort> sort_of(std::string_view text) {
  for (const Convention convention : {Convention{}, Convention{true, DateOrder::day_first, true},
                                      Convention{.dates = DateOrder::year_first}}) {
    CellParser parser(convention);
    if (const std::optional<Cell> cell = parser.parse(text)) {
      return CellSort{.is_number = cell->kind == CellKind::number,
                      .has_word = !cell->unit.empty() && is_letter(cell->unit.back())};
    }
  }
  return std::nullopt;
}

}  // namespace sublis::detail
