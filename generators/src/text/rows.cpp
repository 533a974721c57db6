#include "text/rows.hpp"

#include <algorithm>
#include <new>

#include "text/scanner.hpp"

namespace sublis::detail {
namespace {

/// The row's storage has room, so its views stay valid.
void add_cell(void* bytes, std::size_t size, void* target) {
  Row& row = *static_cast<Row*>(target);
  const std::size_t start = row.storage->size();
  if (size > 0) row.storage->append(static_cast<const char*>(bytes), size);
  row.cells.emplace_back(row.storage->data() + start, size);
}

/// Between two spaces there is no cell.
void add_word(void* bytes, std::size_t size, void* target) {
  if (bytes != nullptr) add_cell(bytes, size, target);
}

}  // namespace

std::string separators_for(char delimiter) {
  if (delimiter == no_delimiter) return ",; \t";
  return delimiter == ' ' ? " \t" : std::string(1, delimiter);
}

std::size_t Row::used() const {
  std::size_t count = cells.size();
  while (count > 0 && cells[count - 1].empty()) --count;
  return count;
}

CellSplitter::CellSplitter(char delimiter) : delimiter_(delimiter) { csv_init(&parser_, 0); }

bool CellSplitter::split(std::string_view text, Row& row, char quote) {
  std::string& storage = *row.storage;
  storage.reserve(2 * text.size());
  storage.assign(text);
  if (delimiter_ == ' ') std::ranges::replace(storage, '\t', ' ');
  row.text = trimmed(storage);
  row.cells.clear();
  const auto add = delimiter_ == ' ' ? add_word : add_cell;
  csv_set_opts(&parser_, CSV_EMPTY_IS_NULL);
  csv_set_delim(&parser_, delimiter_);
  csv_set_quote(&parser_, quote);
  csv_set_blk_size(&parser_, text.size() + 1);
  if (csv_parse(&parser_, storage.data(), text.size(), add, nullptr, &row) < text.size())
    throw std::bad_alloc();
  // A quote within a cell is ordinary text, so only the end is checked strictly.
  csv_set_opts(&parser_, CSV_EMPTY_IS_NULL | CSV_STRICT | CSV_STRICT_FINI);
  if (csv_fini(&parser_, add, nullptr, &row) == 0) return true;
  csv_free(&parser_);
  csv_init(&parser_, 0);
  return false;
}

RowReader::RowReader(const Text& text, char delimiter, bool in_pieces)
    : lines_(text, in_pieces ? separators_for(delimiter) : ""), splitter_(delimiter) {}

bool RowReader::next(Row& row) {
  TextLine line;
  if (!lines_.next(line)) return false;
  row.line = line.number;
  row.continues = line.continues;
  if (!splitter_.split(line.text, row)) split_unclosed(line, row);
  return true;
}

void RowReader::split_unclosed(const TextLine& first, Row& row) {
  std::string text(first.text);
  auto quotes = std::ranges::count(text, '"');
  if (quotes % 2 == 0 || splitter_.delimiter() == ' ' || text.starts_with('#')) {
    splitter_.split(text, row, /*quote=*/'\n');  // Its quotes are ordinary text.
    return;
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
  refuse_line(
      row.line,
      "there are several columns (" + listed_cells(row) +
          R"(); pick one with "column", or set "format" to "list" to read them all, row by row)");
}

}  // namespace sublis::detail
