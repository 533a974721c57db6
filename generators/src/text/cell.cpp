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

bool has_word(const Cell& cell) {
  return cell.unit != "L" && std::ranges::any_of(cell.unit, is_letter);
}

/// As 12.2023 may be.
bool may_be_a_month(std::string_view text) {
  return text.size() == 7 && text[2] == '.' && whole_number(text.substr(0, 2)).value_or(13) <= 12 &&
         (text.substr(3, 2) == "19" || text.substr(3, 2) == "20");
}

}  // namespace

const Cell* CellParser::parse(std::string_view text) {
  const auto number = [&] {
    return parse_number(text, convention_.decimal_comma, cell_, scratch_);
  };
  const auto keep = [&](const std::optional<Cell>& cell) {
    if (cell) cell_ = *cell;
    return cell.has_value();
  };
  const auto date = [&] {
    return keep(parse_date(text, convention_.dates, date_format_, scratch_));
  };
  // A cell is most likely of the kind of the one before. 01.2024 is a month, unless the column has
  // shown that it holds other numbers.
  const bool after_date = cell_.kind == CellKind::local_time || cell_.kind == CellKind::zoned_time;
  const bool like_a_month = !has_other_numbers_ && may_be_a_month(text);
  if (after_date || (like_a_month && text[0] == '0')) {
    if (date()) return &cell_;
  } else if (number() && cell_.unit.empty()) {
    has_other_numbers_ = !like_a_month;
    return &cell_;
  }
  if (!is_ascii(text)) text = plain_ = plain_forms(text);
  text = trimmed(text);
  if (keep(parse_duration(text, convention_.minutes_first))) return &cell_;
  if (number() && !has_word(cell_)) return &cell_;
  const bool is_read = date() || number() || keep(parse_truth(text));  // "JAN 2024" is no amount.
  return is_read ? &cell_ : nullptr;
}

CellSort sort_of(std::string_view text) {
  for (const Convention convention : {Convention{}, Convention{true, DateOrder::day_first, true},
                                      Convention{.dates = DateOrder::year_first}}) {
    CellParser parser(convention);
    const Cell* cell = parser.parse(text);
    if (cell == nullptr) continue;
    if (has_word(*cell)) return CellSort::worded;
    return cell->kind <= CellKind::truth ? CellSort::number : CellSort::time;
  }
  return CellSort::no_value;
}

}  // namespace sublis::detail
