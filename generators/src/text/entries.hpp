#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/lines.hpp"

// Lists, tables and JSON each find the entries that make up the array. What an entry means is left
// to `read_column`.

namespace sublis::detail {

struct Entry {
  std::string_view text;
  Index line = 0;
  Index column = 0;       ///< From 1, for a message. 0 if it has none.
  Index empty_above = 0;  ///< Empty rows since the entry before.
};

struct Omissions {
  Index count = 0;
  Index line = 0;

  void add(Index more, Index at_line) {
    if (count == 0) line = at_line;
    count += more;
  }
};

/// What a walk over the entries saw besides them.
struct Walk {
  Omissions commented_out;  ///< RowReader that start with "# ", but might have been data.
  Index labelled_end = 0;   ///< The last row's line, if its other cells would suit a row of totals.
  bool named_total = false;
};

/// Returns false to end the walk.
using VisitEntry = std::function<bool(const Entry&)>;

/// One way to find the entries of a text.
struct Entries {
  std::function<Walk(const Text&, const VisitEntry&)> walk;
  Index column = 0;  ///< As in Reading.
  std::string name;
  std::string note;
  /// True where the format makes 1.234 a decimal, false where it suggests thousands.
  std::optional<bool> point_is_decimal;
  std::string doubt;  ///< The refusal, should this way give another order than an earlier one.
};

/// `entries.walk`, which in a long text finds the next entries while another thread visits the
/// last. The visits keep their order, and so do the errors.
Walk walk_ahead(const Entries& entries, const Text& text, const VisitEntry& visit);

inline std::optional<bool> point_is_decimal_among(char delimiter) {
  if (delimiter == ',' || delimiter == ';') return delimiter == ',';
  return std::nullopt;
}

/// Null unless `top`, the first lines of `text`, starts as JSON with objects or lists in it does.
std::optional<Entries> json_entries(const Text& text, std::string top, const TextOptions& options);

/// Null unless `top` starts a list as JSON, Python, NumPy, R or C write it.
std::optional<Entries> bracketed_entries(std::string_view top, const TextOptions& options);

/// Every cell from `first_line` on. Unless `options` say that it is a list, it must be one row.
Entries list_entries(Index first_line, char delimiter, const TextOptions& options);

/// Finds the delimiter, the header and the column. Throws InputError where they are in doubt, or
/// gives several ways where only the values can tell whether the doubt matters.
std::vector<Entries> table_entries(const Text& whole, const TextOptions& given);

}  // namespace sublis::detail
