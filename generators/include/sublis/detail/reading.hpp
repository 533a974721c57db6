#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "sublis/oracle.hpp"

namespace sublis::detail {

/// How a text file was understood, so that a user can tell whether it was as they meant.
struct Reading {
  Index column = 0;   ///< From 1; 0 if every cell was read.
  std::string name;   ///< The header's cell, if there is one.
  std::string first;  ///< The first value, as it was written.
  Index line = 0;     ///< Where that stands.
  /// For each entry that was skipped, how many elements come before it. Ascending.
  std::vector<Index> gaps;
  std::vector<std::string> notes;  ///< Whole sentences.

  /// The place of element `index` among the file's entries, those that were skipped included.
  [[nodiscard]] Index entry_of(Index index) const {
    return index + (std::ranges::upper_bound(gaps, index) - gaps.begin());
  }
};

/// Null unless `array` is that of a text file.
const Reading* reading_of(const Oracle& array);

}  // namespace sublis::detail
