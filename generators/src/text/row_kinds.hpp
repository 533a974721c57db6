#pragma once

#include <string_view>

#include "text/rows.hpp"

namespace sublis::detail {

/// Whether `cell` is a usual way to write "no value": NaN, NA, null, #DIV/0! and the like.
bool marks_missing(std::string_view cell);

inline bool is_gap(std::string_view cell) { return cell.empty() || marks_missing(cell); }

/// Whether `cell` could head a column: not empty, a number, a mistyped value or a missing one.
/// "Jan 2024" is both a label and a value.
bool is_label(std::string_view cell);

bool has_label(const Row& row);
bool has_value(const Row& row);

/// Whether `row` holds nothing but units such as "$", "%" and "[m/s]".
bool has_only_units(const Row& row);

/// Whether `row` starts with "# ".
bool has_comment_mark(const Row& row);

/// Whether it does and, unless spaces delimit it, holds no value.
bool is_comment(const Row& row, char delimiter);

/// Whether `row` is a ruled line, or the fence of a block of code.
bool is_ornament(const Row& row);

/// Whether `row` starts with a word such as "Total".
bool is_total(const Row& row);

/// Whether a header `cell` is `name`, letter case and spacing aside.
bool names_match(std::string_view cell, std::string_view name);

}  // namespace sublis::detail
