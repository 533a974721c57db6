#include "text/rows.hpp"

#include <algorithm>
#include <new>

#include "text/scanner.hpp"

namespace sublis::detail {

Row Row::kept() const {
  auto all = std::make_shared<std::string>(text);
  for (const std::string_view cell : cells) *all += cell;
  Scanner scanner(*all);
  const auto moved = [&](std::string_view view) {
    const std::string_view copy = scanner.rest().substr(0, view.size());
    scanner.skip(view.size());
    return copy;
  };
  Row row{line, moved(text), cells, indent, continues, all};
  std::ranges::transform(cells, row.cells.begin(), moved);
  return row;
}

CellSplitter::CellSplitter(char delimiter) : delimiter_(delimiter) { csv_init(&parser_, 0); }

bool CellSplitter::split(std::string_view text, Row& row) {
  if (text.find('"') != std::string_view::npos) return split_quoted(text, row);
  split_bare(text, row);
  return true;
}

void CellSplitter::split_bare(std::string_view text, Row& row) const {
  row.text = trimmed(text);
  row.cells.clear();
  if (delimiter_ == no_delimiter) {
    if (!row.text.empty()) row.cells.emplace_back(row.text.data(), row.text.size());
    return;
  }
  const char other = delimiter_ == ' ' ? '\t' : delimiter_;
  for (std::size_t start = 0, end = 0; end <= text.size(); ++end) {
    if (end < text.size() && text[end] != delimiter_ && text[end] != other) continue;
    const std::string_view cell = trimmed(text.substr(start, end - start));
    const bool is_blank_line = start == 0 && end == text.size();
    if (!cell.empty() || (delimiter_ != ' ' && !is_blank_line))
      row.cells.emplace_back(cell.data(), cell.size());
    start = end + 1;
  }
}

bool CellSplitter::split_quoted(std::string_view text, Row& row) {
  row.text = trimmed(text);
  row.cells.clear();
  unquoted_.clear();
  unquoted_.reserve(text.size());  // So the views of it stay valid.
  std::string spaced;
  if (delimiter_ == ' ') {
    std::ranges::replace(spaced = text, '\t', ' ');
    text = spaced;
  }
  std::pair<CellSplitter*, Row*> target(this, &row);
  const auto add = [](void* bytes, std::size_t size, void* data) {
    const auto [self, into] = *static_cast<decltype(target)*>(data);
    if (bytes == nullptr && self->delimiter_ == ' ') return;  // It lies between two spaces.
    into->cells.emplace_back(self->unquoted_.data() + self->unquoted_.size(), size);
    if (size > 0) self->unquoted_.append(static_cast<const char*>(bytes), size);
  };
  csv_set_opts(&parser_, CSV_EMPTY_IS_NULL);
  csv_set_delim(&parser_, delimiter_);
  csv_set_blk_size(&parser_, text.size());
  if (csv_parse(&parser_, text.data(), text.size(), add, nullptr, &target) < text.size())
    throw std::bad_alloc();
  // A quote within a cell is ordinary text, so only the end is checked strictly.
  csv_set_opts(&parser_, CSV_EMPTY_IS_NULL | CSV_STRICT | CSV_STRICT_FINI);
  if (csv_fini(&parser_, add, nullptr, &target) == 0) return true;
  csv_free(&parser_);
  csv_init(&parser_, 0);
  return false;
}

RowReader::RowReader(const Text& text, char delimiter, std::string_view separators)
    : lines_(text, separators), splitter_(delimiter) {}

bool RowReader::next(Row& row) {
  TextLine line;
  if (!lines_.next(line)) return false;
  row.line = line.number;
  row.continues = line.continues;
  if (!splitter_.split(line.text, row)) split_unclosed(line, row);
  row.indent = splitter_.delimiter() == ' ' ? line.text.find_first_not_of(' ') : 0;
  return true;
}

void RowReader::split_unclosed(const TextLine& first, Row& row) {
  std::string& text = joined_ = first.text;
  auto quotes = std::ranges::count(text, '"');
  // Files with tabs seldom quote, and more seldom have a tab in a cell.
  const bool holds_tab =
      splitter_.delimiter() == '\t' && text.find('\t', text.rfind('"')) != std::string::npos;
  if (quotes % 2 == 0 || holds_tab || splitter_.delimiter() == ' ' || text.starts_with('#')) {
    return splitter_.split_bare(text, row);
  }
  for (TextLine line; quotes % 2 == 1 && text.size() <= longest_line && lines_.next(line);) {
    (text += '\n') += line.text;
    quotes += std::ranges::count(line.text, '"');
  }
  if (!splitter_.split(text, row)) throw UnclosedQuote(row.line);
}

std::string listed_cells(const Row& row) {
  constexpr std::size_t most = 8;
  std::string list;
  for (std::size_t k = 0; k < std::min(row.used(), most); ++k) {
    list += (k > 0 ? ", " : "") + excerpt(row.cells[k]);
  }
  return list + (row.used() > most ? ", ..." : "");
}

void refuse_several_columns(const Row& row) {
  refuse_line(row.line,
              "there are several columns (" + listed_cells(row) +
                  R"(); pick one with "column", or set "format" to "list" to read them all,)"
                  " row by row");
}

}  // namespace sublis::detail
