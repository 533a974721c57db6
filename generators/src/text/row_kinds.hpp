#pragma once

#include <string_view>

#include "text/rows.hpp"

// What a cell or a row is, by its looks.

namespace sublis::detail {

/// Whether it is empty, or says that a value is missing, as NA does.
bool is_gap(std::string_view cell);

/// Whether some convention reads it, with no word for a unit.
bool is_value(std::string_view cell);

/// Whether it is words, and neither a value, a gap nor a faulty number such as "1O".
bool is_label(std::string_view cell);

bool has_value(const Row& row);
bool has_label(const Row& row);

inline bool is_comment(std::string_view line) {
  return line.starts_with('#') && (line.size() == 1 || line[1] == ' ' || line[1] == '\t');
}

/// As a header does that NumPy or MATLAB wrote as a comment.
inline bool starts_with_mark(const Row& row) { return row.text.find_first_of("#%") == 0; }

/// Such as "+02", which may be a number or a time zone.
inline bool is_short_offset(std::string_view cell) {
  return cell.size() == 3 && (cell[0] == '+' || cell[0] == '-');
}

/// A ruled line, such as Markdown has under a header; or the count of rows that psql adds.
bool is_rule(const Row& row);

/// Whether it is "Total" or the like.
bool names_a_total(std::string_view cell);

/// Regardless of letter case, white space, and the mark of a comment.
bool names_match(std::string_view cell, std::string_view name);

}  // namespace sublis::detail
