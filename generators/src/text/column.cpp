#include "text/column.hpp"

#include <array>
#include <numeric>

#include "text/keys.hpp"
#include "text/row_kinds.hpp"
#include "text/scanner.hpp"

namespace sublis::detail {
namespace {

/// An entry that outlives its walk.
struct Witness {
  std::string text;
  Index line = 0;
  Index column = 0;

  explicit Witness(const Entry& entry) : text(entry.text), line(entry.line), column(entry.column) {}

  [[nodiscard]] std::string says(const std::string& problem) const {
    return "line " + std::to_string(line) +
           (column > 0 ? ", column " + std::to_string(column) : "") + ": " +
           (text.empty() ? "the cell" : excerpt(text)) + " " + problem;
  }
};

std::string why_unreadable(std::string_view text) {
  if (is_gap(text)) {
    return std::string(text.empty() ? "is empty"
                                    : "is a missing value, which has no place in an order") +
           R"(; to leave such cells out, set "missing" to "skip")";
  }
  if (sort_of(text) != CellSort::no_value) {
    return "does not have the decimal mark, or the order of day and month, that holds for the file";
  }
  if (text.find_first_not_of("+-./0123456789eE") == std::string_view::npos) {
    return "is not a valid date, or a number within the range of a double";
  }
  if (text == "[...]" || text == "{...}") {
    return R"(holds several values; save a record for each, as pandas does with orient="records")";
  }
  if (text.find("\ufffd") != std::string_view::npos) return R"(is not text; set "encoding")";
  return R"(is not a number, a duration, or a time or a date with its year in a known form; if its row is no data, set "skip" or "footer")";
}

/// Another convention may be able to read it.
class UnreadableEntry : public InputError {
 public:
  explicit UnreadableEntry(const Entry& entry)
      : InputError(Witness(entry).says(why_unreadable(entry.text))), witness(entry) {}

  Witness witness;
};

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

/// One pass over a column under one convention: checks that its cells have an order, and keeps what
/// is to be said of them.
class Survey {
 public:
  void add(const Entry& entry, const Cell& cell) {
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
    if (cell.open_century != first_.open_century) {
      throw InputError(
          Witness(entry).says("is ambiguous beside " + excerpt(reading.first) +
                              ", since a century is not given; write the years in full"));
    }
    if (cell.doubt != Doubt::none && (!doubtful || (cell.doubt == Doubt::comma && !has_comma))) {
      doubtful.emplace(entry);
      has_comma = cell.doubt == Doubt::comma;
    }
    all_alike &= cell.doubt == first_.doubt;
    all_bracketed_ &= entry.text.starts_with('(');
    terms_ += last_ != 0 ? 1 : 0;
    sum_ += std::exchange(last_, cell.value.nearest);
  }

  void skip_missing(const Entry& entry) { skip(missing_, 1, entry.line); }
  void skip_empty_rows_above(const Entry& entry) {
    if (entry.empty_above > 0) skip(empty_rows_, entry.empty_above, entry.line - entry.empty_above);
  }

  [[nodiscard]] bool holds_numbers() const { return first_.kind <= CellKind::truth; }

  void finish(const Walk& walk, const TextOptions& options) {
    if (all_bracketed_ && size_ > 1) {
      refuse_line(reading.line, "every value is in brackets, which may or may not mean a minus");
    }
    if (first_.doubt == Doubt::date_order && !options.dates &&
        looks_like_a_version(reading.first)) {
      refuse_line(reading.line,
                  excerpt(reading.first) + R"( may be a version; if it is a date, set "dates")");
    }
    const bool is_sum = first_.kind == CellKind::number && terms_ >= 3 &&
                        std::fabs(sum_ - last_) < 1e-9 * std::fabs(last_);
    if (!options.footer && walk.labelled_end > 0 && (walk.named_total || is_sum)) {
      refuse_line(
          walk.labelled_end,
          std::string(is_sum ? "is the sum of the rows above, and " : "") +
              R"(looks like a row of totals; set "footer" to 1 to leave it out, or to 0 to keep it)");
    }
    note(walk.commented_out, "commented-out row");
    note(missing_, "missing value");
    note(empty_rows_, "empty row");
  }

  Reading reading;
  std::optional<Witness> doubtful;  ///< The first such entry, or the first with a comma.
  bool has_comma = false;
  bool all_alike = true;  ///< In their doubt.

 private:
  void skip(Omissions& tally, Index count, Index line) {
    tally.add(count, line);
    reading.gaps.add(size_, count);
  }

  void note(const Omissions& tally, const std::string& noun) {
    if (tally.count == 0) return;
    reading.notes.push_back("Skipped " + std::to_string(tally.count) + " " + noun +
                            (tally.count == 1 ? ", on line " : "s, the first on line ") +
                            std::to_string(tally.line) + ".");
  }

  Cell first_;
  std::string unit_;
  Index size_ = 0;
  Omissions missing_;
  Omissions empty_rows_;
  bool all_bracketed_ = true;
  double sum_ = 0;   ///< Of the values before the last.
  Index terms_ = 0;  ///< How many of those are not 0.
  double last_ = 0;
};

struct Attempt {
  Column column;
  Survey survey;
  Walk walk;
};

Attempt read_under(Convention convention, const Text& text, const Entries& entries,
                   bool skip_missing) {
  Attempt attempt;
  const auto scan = [&](const std::function<bool(const Cell&)>& take) {
    Survey& survey = attempt.survey = {};
    CellParser parser(convention);
    attempt.walk = walk_ahead(entries, text, [&](const Entry& entry) {
      survey.skip_empty_rows_above(entry);
      if (const Cell* cell = parser.parse(entry.text)) {
        survey.add(entry, *cell);
        return take(*cell);
      }
      if (!skip_missing || !is_gap(entry.text)) throw UnreadableEntry(entry);
      survey.skip_missing(entry);
      return true;
    });
  };
  attempt.column.keys = find_keys(scan, attempt.column.values);
  if (!attempt.survey.holds_numbers()) attempt.column.keys = Keys::order_only;
  return attempt;
}

/// A convention that the user has not ruled out, and the doubts in which it differs from the usual.
struct Rival {
  Convention convention;
  std::vector<Doubt> doubts;
  std::string advice;

  [[nodiscard]] bool has_a_view_of(const Witness& witness) const {
    CellParser parser(convention);
    const Cell* cell = parser.parse(witness.text);
    return cell != nullptr && std::ranges::count(doubts, cell->doubt) > 0;
  }
};

std::vector<Rival> rivals_of(Convention usual, const TextOptions& options) {
  const auto [comma, dates, minutes] = usual;
  std::vector<Rival> rivals;
  if (!options.decimal_comma) {
    rivals.push_back({{true, dates, minutes},
                      {Doubt::point, Doubt::comma},
                      R"("decimal" to "point" or "comma")"});
  }
  for (const DateOrder order : {DateOrder::day_first, DateOrder::year_first}) {
    if (options.dates) break;
    rivals.push_back({{comma, order, minutes},
                      {Doubt::date_order},
                      R"("dates" to "day_first", "month_first" or "year_first")"});
  }
  if (!options.minutes_first) {
    rivals.push_back({{comma, dates, true}, {Doubt::clock}, R"("clock" to "hours" or "minutes")"});
  }
  return rivals;
}

/// Whether it is clear without a second pass that `rival` would change nothing of weight.
bool is_settled(const Survey& survey, const Rival& rival, const Entries& entries) {
  if (!survey.doubtful || !rival.has_a_view_of(*survey.doubtful)) return true;
  if (survey.has_comma || rival.doubts[0] == Doubt::date_order) return false;
  if (rival.doubts[0] == Doubt::clock) return survey.all_alike;  // All would be scaled alike.
  return entries.point_is_decimal.value_or(survey.all_alike);
}

}  // namespace

Column read_column(const Text& text, const Entries& entries, const TextOptions& options) {
  std::optional<Attempt> chosen;
  std::optional<UnreadableEntry> furthest;
  const auto attempt = [&](Convention convention) -> std::optional<Attempt> {
    try {
      return read_under(convention, text, entries, options.skip_missing);
    } catch (const UnreadableEntry& error) {
      const auto place = [](const Witness& one) { return std::pair(one.line, one.column); };
      if (!furthest || place(error.witness) > place(furthest->witness)) furthest = error;
      return std::nullopt;
    }
  };
  const Convention usual{options.decimal_comma.value_or(false),
                         options.dates.value_or(DateOrder::month_first),
                         options.minutes_first.value_or(false)};
  chosen = attempt(usual);
  for (const Rival& rival : rivals_of(usual, options)) {
    if (!chosen) {
      if (furthest && rival.has_a_view_of(furthest->witness)) chosen = attempt(rival.convention);
      continue;
    }
    if (is_settled(chosen->survey, rival, entries)) continue;
    std::optional<Attempt> other = attempt(rival.convention);
    if (!other) continue;
    if (!have_same_order(chosen->column.values, other->column.values)) {
      throw InputError(chosen->survey.doubtful->says(
          "is ambiguous, and the order depends on it; set " + rival.advice));
    }
    chosen->column.keys = Keys::order_only;
  }
  if (!chosen) throw InputError(furthest ? furthest->what() : "");
  chosen->survey.finish(chosen->walk, options);
  Column column = std::move(chosen->column);
  column.reading = std::move(chosen->survey.reading);
  return column;
}

bool have_same_order(Values& one, Values& other) {
  const std::span<const Value> a = one.all();
  const std::span<const Value> b = other.all();
  if (a.size() != b.size()) return false;
  std::vector<std::size_t> sorted(a.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::ranges::sort(sorted, {}, [&](std::size_t k) { return a[k]; });
  const auto differ = [&](std::size_t i, std::size_t j) {
    return (a[i] <=> a[j]) != (b[i] <=> b[j]);
  };
  return std::ranges::adjacent_find(sorted, differ) == sorted.end();
}

}  // namespace sublis::detail
