#include "text/row_kinds.hpp"

#include <algorithm>

#include "text/cell.hpp"
#include "text/encoding.hpp"

namespace sublis::detail {
namespace {

std::string comparable_name(std::string_view name) {
  Scanner scanner(name);
  if (name.size() > 1) scanner.take("#");  // NumPy writes its header as a comment.
  std::string plain;
  while (!scanner.done()) {
    if (!scanner.take_any({" ", "\t", "\r", "\n", "\u00a0", "\""}).empty()) continue;
    plain += scanner.rest()[0];
    scanner.skip(1);
  }
  return folded_case(plain);
}

}  // namespace

bool marks_missing(std::string_view cell) {
  static constexpr std::array<std::string_view, 15> marks = {
      "nan",  "-nan", "+nan", "nat", "na",      "n/a", "n.a.", "<na>",
      "null", "\\n",  "none", "nil", "missing", "-",   "?"};
  const bool spreadsheet_error =
      cell.starts_with('#') && cell.size() > 1 &&
      (cell == "#N/A" || cell.ends_with('!') || cell.ends_with('?') || cell.ends_with('#'));
  return spreadsheet_error || std::ranges::count(marks, folded_case(cell)) > 0;
}

bool is_label(std::string_view cell) {
  Scanner scanner(cell);
  while (!scanner
              .take_any({"-", "+", ".", ",", "(", "[", "<", ">", "~", "'", "\"", " ", "$", "\u20ac",
                         "\u00a3", "\u2212", "\u2013"})
              .empty()) {
  }
  return !scanner.done() && !scanner.at_digit() && !marks_missing(cell) && !is_number(cell);
}

bool has_label(const Row& row) { return std::ranges::any_of(row.cells, is_label); }
bool has_value(const Row& row) { return std::ranges::any_of(row.cells, is_cell_value); }

bool has_only_units(const Row& row) {
  return row.used() > 0 && std::ranges::all_of(row.cells, [](std::string_view cell) {
           return cell.empty() || cell == "$" || cell == "%" || cell == "\u20ac" ||
                  cell == "\u00a3" ||
                  (cell.starts_with('[') && cell.ends_with(']') && is_label(cell));
         });
}

bool has_comment_mark(const Row& row) {
  return row.cells[0] == "#" || row.cells[0].starts_with("# ");
}

bool is_comment(const Row& row, char delimiter) {
  return has_comment_mark(row) && (delimiter == ' ' || !has_value(row));
}

bool is_ornament(const Row& row) {
  return row.text.starts_with("```") ||
         (row.text.find_first_not_of("-=+:| \t") == std::string_view::npos &&
          (row.text.find("---") != std::string_view::npos ||
           row.text.find("===") != std::string_view::npos));
}

bool is_total(const Row& row) {
  static constexpr std::array<std::string_view, 11> words = {
      "total", "totals", "grand total",    "sum",    "average", "mean",
      "summe", "gesamt", "gesamtergebnis", "totale", "totaal"};
  const auto first =
      std::ranges::find_if(row.cells, [](std::string_view cell) { return !cell.empty(); });
  return first != row.cells.end() &&
         std::ranges::count(words, folded_case(first->substr(0, first->find(':')))) > 0;
}

bool names_match(std::string_view cell, std::string_view name) {
  return !cell.empty() && comparable_name(cell) == comparable_name(name);
}

}  // namespace sublis::detail
