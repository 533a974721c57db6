#include "text/column.hpp"

#include <algorithm>
#include <numeric>

#include "text/keys.hpp"
#include "text/row_kinds.hpp"
#include "text/survey.hpp"

namespace sublis::detail {
namespace {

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
    return "holds several values; save a record for each, as pandas does with "
           R"(orient="records")";
  }
  if (text.find("\ufffd") != std::string_view::npos) return R"(is not text; set "encoding")";
  return "is not a number, a duration, or a time or a date with its year in a "
         R"(known form; if its row is no data, set "skip" or "footer")";
}

/// Another convention may be able to read it.
class UnreadableEntry : public InputError {
 public:
  explicit UnreadableEntry(const Entry& entry)
      : InputError(Witness(entry).says(why_unreadable(entry.text))), witness(entry) {}

  Witness witness;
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
