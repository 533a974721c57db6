#include "text/text_array.hpp"

#include <array>

#include "text/cells.hpp"
#include "text/convention.hpp"
#include "text/cut_times.hpp"
#include "text/encoding.hpp"
#include "text/long_decimals.hpp"

namespace sublis::detail {
namespace {

/// `text` without its last `lines` lines that are not blank.
std::string_view without_footer(std::string_view text, Index lines) {
  for (; lines > 0 && !text.empty(); --lines) {
    const std::size_t last_letter = text.find_last_not_of(" \t\r\n,;|");
    if (last_letter == std::string_view::npos) return {};
    text = text.substr(0, text.find_last_of("\r\n", last_letter) + 1);
  }
  return text;
}

std::string why_unreadable(std::string_view text) {
  const std::string skipping = R"(; to leave such cells out, set "missing" to "skip")";
  if (text.empty()) return "is empty" + skipping;
  if (marks_missing(text))
    return "is a missing value (NaN), which has no place in an order" + skipping;
  if (is_cell_value(text)) {
    return "does not have the decimal mark, or the order of day and month, that holds for the file";
  }
  if (text.find_first_not_of("+-./0123456789eE") == std::string_view::npos) {
    return "is not a valid date, or a number within the range of a double";
  }
  return "is not a number, or a time or a date with its year in a known form";
}

std::string kind_phrase(const Cell& cell) {
  constexpr std::array phrases = {"a number", "a date without a time zone",
                                  "a date with a time zone", "a time of day",
                                  "a time of day with a time zone"};
  return phrases.at(static_cast<std::size_t>(cell.kind)) +
         (cell.unit.empty() ? "" : " in " + std::string(cell.unit));
}

/// Gathers the values of a table, and notes what it leaves out.
class Gatherer {
 public:
  Gatherer(const Table& table, const TextOptions& options, std::size_t expected)
      : table_(table), options_(options), convention_(find_convention(table, options)) {
    numbers_.reserve(expected);
  }

  void add(const PlacedCell& placed) {
    if (placed.column == table_.column.value_or(0)) start_row(*placed.row);
    const std::optional<Cell> cell = parse_cell(placed.text, convention_);
    if (!cell) {
      if (!options_.skip_missing || !is_gap(placed.text))
        refuse_cell(placed, why_unreadable(placed.text));
      return skip(missing_, 1, placed.line);
    }
    if (numbers_.empty()) {
      first_ = *cell;
      reading_.first = placed.text;
      reading_.line = placed.line;
    }
    if (cell->kind != first_.kind || cell->unit != first_.unit) {
      refuse_cell(placed, "is " + kind_phrase(*cell) + ", but the first value, on line " +
                              std::to_string(reading_.line) + ", is " + kind_phrase(first_));
    }
    check_century(placed, *cell);
    rounded_ |= cell->rounded;
    all_bracketed_ &= placed.text.starts_with('(');
    numbers_.push_back(cell->value);
  }

  Shape finish(const Omissions& commented_out) {
    if (all_bracketed_ && numbers_.size() > 1) {
      refuse_line(reading_.line, "every value is in brackets, which may or may not mean a minus");
    }
    if (first_.kind != CellKind::number && !options_.delimiter)
      check_for_cut_times(table_, numbers_);
    const bool ranked =
        rounded_ && rank_if_rounded_alike(numbers_, texts(), convention_.decimal_comma);
    describe(commented_out);
    return ordered_array(numbers_, ranked || first_.kind != CellKind::number, std::move(reading_));
  }

 private:
  void skip(Omissions& tally, Index count, Index line) {
    tally.add(count, line);
    reading_.gaps.insert(reading_.gaps.end(), count, std::ssize(numbers_));
  }

  void start_row(const Row& row) {
    // A spreadsheet writes the empty cell of a lone column as a blank line.
    const bool begun = !numbers_.empty() || (table_.headed && options_.is_table);
    const bool blanks_are_cells =
        table_.model.cells.size() == 1 && (options_.skip_missing || (table_.column && begun));
    const Index empty = row.empty_above + (blanks_are_cells ? row.blank_above : 0);
    skip(empty_rows_, empty, row.line - empty);
    ++rows_;
    wide_ |= row.used() > 1;
  }

  /// Programs differ on the century of the years from 30 to 68.
  void check_century(const PlacedCell& placed, const Cell& cell) const {
    const auto in_doubt = [](const Cell& one) {
      return one.short_year >= 30 && one.short_year <= 68;
    };
    if (in_doubt(cell) == in_doubt(first_)) return;
    refuse_cell(placed, "is ambiguous beside " + excerpt(reading_.first) +
                            ", since a century is not given; write the years in full");
  }

  /// One for each number.
  [[nodiscard]] std::vector<std::string_view> texts() const {
    std::vector<std::string_view> all;
    all.reserve(numbers_.size());
    visit_cells(table_, [&](const PlacedCell& cell) {
      if (!options_.skip_missing || !is_gap(cell.text)) all.push_back(cell.text);
      return true;
    });
    return all;
  }

  void describe(const Omissions& commented_out) {
    if (const auto column = table_.column) {
      reading_.column = static_cast<Index>(*column) + (table_.row_names ? 0 : 1);
      if (table_.headed) reading_.name = table_.model.cells[*column];
    }
    const auto note = [&](bool applies, const std::string& text) {
      if (applies) reading_.notes.push_back(text);
    };
    note(!table_.column && table_.model.used() > 0 && wide_ && rows_ > 1,
         R"(The columns were strung together, row by row. To read one alone, set "column".)");
    note(table_.row_names,
         "The header is one cell short, so each row's first cell was taken for its name.");
    note(
        table_.may_have_row_names,
        R"(Each row was read as one number. If its first field is the row's name, set "delimiter".)");
    note(commented_out.count > 0, "Skipped " + commented_out.text("commented-out row") + ".");
    note(missing_.count > 0, "Skipped " + missing_.text("missing value") + ".");
    note(empty_rows_.count > 0, "Skipped " + empty_rows_.text("empty row") + ".");
    constexpr std::array orders = {"the month", "the day", "the year"};
    note(first_.short_year >= 0 && std::ranges::none_of(reading_.first, is_letter),
         std::string("The years have two digits, and the dates were read with ") +
             orders.at(static_cast<std::size_t>(convention_.dates)) + " first.");
  }

  const Table& table_;
  const TextOptions& options_;
  Convention convention_;
  std::vector<Number> numbers_;
  Reading reading_;
  Cell first_;
  Omissions missing_;
  Omissions empty_rows_;
  Index rows_ = 0;
  bool wide_ = false;
  bool rounded_ = false;
  bool all_bracketed_ = true;
};

}  // namespace

Shape text_array(std::string_view bytes, const TextOptions& options) {
  std::string converted;
  const std::string_view text = utf8_text(bytes, options.encoding, converted);
  const Table table =
      find_table(delimit(without_footer(text, options.footer.value_or(0)), options), options);
  Gatherer gatherer(table, options, std::ranges::count(text, '\n') + 1);
  const auto [last, commented_out] = visit_cells(table, [&](const PlacedCell& cell) {
    gatherer.add(cell);
    return true;
  });
  if (!options.footer && is_total(last)) {
    refuse_line(
        last.line,
        R"(looks like a row of totals; set "footer" to 1 to leave it out, or to 0 to keep it)");
  }
  return gatherer.finish(commented_out);
}

}  // namespace sublis::detail
