#include "text/row_kinds.hpp"

#include <algorithm>
#include <array>

#include "text/cell.hpp"
#include "text/scanner.hpp"
#include "text/unicode.hpp"

namespace sublis::detail {
namespace {

std::string comparable_name(std::string_view name) {
  std::string plain = folded(name);
  if (plain.size() > 1 && plain[0] == '#') plain.erase(0, 1);
  std::erase_if(plain, [](char c) { return c == '"' || trimmed({&c, 1}).empty(); });
  return plain;
}

}  // namespace

bool is_gap(std::string_view cell) {
  static constexpr std::array<std::string_view, 15> marks = {
      "nan", "-nan", "+nan", "nat",  "na",  "n/a",     "n.a.", "<na>",
      "#nv", "null", "\\n",  "none", "nil", "missing", "?"};
  const std::string plain = folded(cell);
  const bool spreadsheet_error =
      (plain.starts_with("#n/") && plain.size() == 4) ||
      (plain.starts_with('#') && plain.size() > 1 && plain.find_last_of("!?#") == plain.size() - 1);
  const bool is_dashes = trimmed(plain).find_first_not_of('-') == std::string_view::npos;
  return is_dashes || spreadsheet_error || std::ranges::count(marks, trimmed(plain)) > 0;
}

bool is_value(std::string_view cell) {
  const CellSort sort = sort_of(cell);
  return sort == CellSort::number || sort == CellSort::time;
}

bool is_label(std::string_view cell) {
  Scanner scanner(cell);
  while (!scanner
              .take_any({"-", "+", ".", ",", "(", "[", "<", ">", "~", "'", "\"", " ", "$", "\u20ac",
                         "\u00a3", "\u2212", "\u2013"})
              .empty()) {
  }
  const bool is_binary = std::ranges::any_of(cell, [](unsigned char c) { return c < '\t'; });
  return !scanner.done() && !scanner.at_digit() && !is_binary && !is_gap(cell) &&
         sort_of(cell) == CellSort::no_value;
}

bool has_value(const Row& row) { return std::ranges::any_of(row.cells, is_value); }
bool has_label(const Row& row) { return std::ranges::any_of(row.cells, is_label); }

bool is_rule(const Row& row) {
  if (row.text.starts_with('(') && (row.text.ends_with(" rows)") || row.text == "(1 row)"))
    return true;
  return row.text.find_first_not_of("-=+:| \t") == std::string_view::npos &&
         (row.text.find("---") != std::string_view::npos ||
          row.text.find("===") != std::string_view::npos);
}

bool names_a_total(std::string_view cell) {
  static constexpr std::array<std::string_view, 12> words = {
      "all",  "total", "totals", "grand total",    "sum",    "average",
      "mean", "summe", "gesamt", "gesamtergebnis", "totale", "totaal"};
  return std::ranges::count(words, folded(cell.substr(0, cell.find(':')))) > 0;
}

bool names_match(std::string_view cell, std::string_view name) {
  return !cell.empty() && comparable_name(cell) == comparable_name(name);
}

}  // namespace sublis::detail
