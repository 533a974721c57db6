#include "text/rows.hpp"

#include "text/cell.hpp"

namespace sublis::detail {
namespace {

/// The length of the time that `text` starts with, or 0. It may hold spaces.
std::size_t time_length(std::string_view text) {
  for (const DateOrder order :
       {DateOrder::month_first, DateOrder::day_first, DateOrder::year_first}) {
    Scanner scanner(text);
    if (take_time(scanner, order)) return text.size() - scanner.rest().size();
  }
  return 0;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  static constexpr std::array<std::string_view, 4> wide_spaces = {"\u00a0", "\u202f", "\u200b",
                                                                  "\ufeff"};
  for (std::size_t before = 0; before != text.size();) {
    while (!text.empty() && is_padding(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_padding(text.back())) text.remove_suffix(1);
    before = text.size();
    if (text.empty() || ((text.front() | text.back()) & 0x80) == 0) break;
    for (const std::string_view space : wide_spaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string listed_cells(const Row& row) {
  constexpr std::size_t most_listed = 20;
  std::string list;
  for (std::size_t k = 0; k < std::min(row.used(), most_listed); ++k) {
    list += (k > 0 ? ", " : "") + excerpt(row.cells[k]);
  }
  return row.used() > most_listed ? list + ", ..." : list;
}

void refuse_line(Index line, const std::string& problem) {
  throw InputError("line " + std::to_string(line) + ": " + problem);
}

std::size_t Row::used() const {
  std::size_t count = cells.size();
  while (count > 0 && cells[count - 1].empty()) --count;
  return count;
}

bool RowReader::next(Row& row) {
  row.blank_above = row.empty_above = 0;
  while (position_ < text_.size()) {
    if (read_row(row)) return true;
    ++(row.cells.size() > 1 ? row.empty_above : row.blank_above);
  }
  return false;
}

void RowReader::skip_lines(Index count) {
  for (; count > 0 && position_ < text_.size(); --count) {
    while (!ends_line(position_)) ++position_;
    end_line();
  }
}

void RowReader::narrow_to(std::string_view part) {
  const std::size_t start = part.data() - text_.data();
  line_ += std::ranges::count(text_.substr(position_, start - position_), '\n');
  text_ = text_.substr(0, start + part.size());
  position_ = start;
}

RowReader RowReader::with(char delimiter, Joining joining) const {
  RowReader other = *this;
  other.delimiter_ = delimiter;
  other.joining_ = joining;
  return other;
}

/// Returns false for a blank row. A lone "" is not one: it is how a missing value is written.
bool RowReader::read_row(Row& row) {
  row.line = line_;
  row.cells.clear();
  const std::size_t start = position_;
  bool quoted = false;
  while (true) {
    position_ = after_padding(position_);
    if (delimiter_ == ' ' && ends_line(position_)) break;
    quoted = read_quoted(row);
    if (!quoted) read_bare(row);
    if (ends_line(position_)) break;
    ++position_;
  }
  row.text = text_.substr(start, position_ - start);
  end_line();
  return row.used() > 0 || (quoted && row.cells.size() == 1);
}

bool RowReader::read_quoted(Row& row) {
  if (!rest().starts_with('"')) return false;
  std::size_t close = text_.find('"', position_ + 1);
  while (close != std::string_view::npos && text_.substr(close + 1).starts_with('"')) {
    close = text_.find('"', close + 2);
  }
  if (close == std::string_view::npos) return false;
  const std::size_t end = delimiter_ == ' ' ? close + 1 : after_padding(close + 1);
  if (!ends_cell(end)) return false;
  const std::string_view inside = text_.substr(position_ + 1, close - position_ - 1);
  line_ += std::ranges::count(inside, '\n');
  row.cells.push_back(trimmed(inside));
  position_ = end;
  return true;
}

void RowReader::read_bare(Row& row) {
  const std::size_t start = position_;
  while (!ends_cell(position_)) ++position_;
  const std::string_view word = text_.substr(start, position_ - start);
  const bool may_join =
      joining_ == Joining::all_times ||
      (joining_ == Joining::times_in_digits &&
       word.find_first_of("-/.:", 1) != std::string_view::npos && is_digit(word[0]));
  if (delimiter_ == ' ' && !ends_line(position_) && may_join) {
    const std::size_t end = start + time_length(text_.substr(start));
    if (end > position_ && ends_cell(end)) position_ = end;
  }
  row.cells.push_back(trimmed(text_.substr(start, position_ - start)));
}

void RowReader::end_line() {
  // Python's csv module on Windows often writes the first.
  const std::size_t length = Scanner(rest()).take_any({"\r\r\n", "\r\n"}).size();
  position_ = std::min(text_.size(), position_ + std::max<std::size_t>(length, 1));
  ++line_;
}

std::size_t RowReader::after_padding(std::size_t position) const {
  while (position < text_.size() && is_padding(text_[position]) &&
         (delimiter_ == ' ' || text_[position] != delimiter_)) {
    ++position;
  }
  return position;
}

}  // namespace sublis::detail
