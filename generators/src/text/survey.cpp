#include "text/survey.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace sublis::detail {
namespace {

std::string kind_phrase(CellKind kind, std::string_view unit) {
  constexpr std::array phrases = {"a number",
                                  "true or false",
                                  "a date without a time zone",
                                  "a date with a time zone",
                                  "a time of day or a duration",
                                  "a time of day with a time zone"};
  return phrases.at(static_cast<std::size_t>(kind)) + (unit.empty() ? "" : " in " + excerpt(unit));
}

bool looks_like_a_version(std::string_view date) {
  return date.size() < 8 && std::ranges::count(date, '.') == 2 && date[date.size() - 3] == '.';
}

}  // namespace

void Survey::add(const Entry& entry, const Cell& cell) {
  if (size_++ == 0) {
    reading.first = entry.text;
    reading.line = entry.line;
    first_ = cell;
    unit_ = cell.unit;
  }
  if (cell.kind != first_.kind || (!(cell.unit.empty() && unit_.empty()) && cell.unit != unit_)) {
    throw InputError(Witness(entry).says(
        "is " + kind_phrase(cell.kind, cell.unit) + ", but the first value, on line " +
        std::to_string(reading.line) + ", is " + kind_phrase(first_.kind, unit_)));
  }
  if (cell.open_century != first_.open_century && !other_century_) other_century_.emplace(entry);
  if (cell.doubt != Doubt::none && (!doubtful || (cell.doubt == Doubt::comma && !has_comma))) {
    doubtful.emplace(entry);
    has_comma = cell.doubt == Doubt::comma;
  }
  all_alike &= cell.doubt == first_.doubt;
  all_bracketed_ &= entry.text.starts_with('(');
  terms_ += last_ != 0 ? 1 : 0;
  sum_ += std::exchange(last_, cell.value.nearest);
}

void Survey::finish(const Walk& walk, const TextOptions& options) {
  if (other_century_) {
    throw InputError(
        other_century_->says("is ambiguous beside " + excerpt(reading.first) +
                             ", since a century is not given; write the years in full"));
  }
  if (all_bracketed_ && size_ > 1) {
    refuse_line(reading.line, "every value is in brackets, which may or may not mean a minus");
  }
  if (first_.doubt == Doubt::date_order && !options.dates && looks_like_a_version(reading.first)) {
    refuse_line(reading.line,
                excerpt(reading.first) + R"( may be a version; if it is a date, set "dates")");
  }
  constexpr double rounding = 0.002;  // Rounded shares may add up to 99.9 under a total of 100.
  const bool is_sum = first_.kind == CellKind::number && terms_ >= 3 &&
                      std::fabs(sum_ - last_) < rounding * std::fabs(last_);
  if (!options.footer && walk.labelled_end > 0 && (walk.named_total || is_sum)) {
    refuse_line(walk.labelled_end,
                std::string(is_sum ? "is about the sum of the rows above, and " : "") +
                    R"(looks like a row of totals; set "footer" to 1 to leave it out, or to 0)"
                    " to keep it");
  }
  note(walk.commented_out, "commented-out row");
  note(missing_, "missing value");
  note(empty_rows_, "empty row");
}

void Survey::skip(Omissions& tally, Index count, Index line) {
  tally.add(count, line);
  reading.gaps.add(size_, count);
}

void Survey::note(const Omissions& tally, const std::string& noun) {
  if (tally.count == 0) return;
  reading.notes.push_back("Skipped " + std::to_string(tally.count) + " " + noun +
                          (tally.count == 1 ? ", on line " : "s, the first on line ") +
                          std::to_string(tally.line) + ".");
}

}  // namespace sublis::detail
