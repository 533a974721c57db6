#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "sublis/oracle.hpp"

namespace sublis::detail {

class InputFile;

/// The entries of a file that are no elements of its array.
class Gaps {
 public:
  /// `count` more, right before element `index`, which is no less than in the call before.
  void add(Index index, Index count) {
    if (count == 0) return;
    if (runs_.empty() || runs_.back().before != index) runs_.push_back({index, size()});
    runs_.back().total += count;
  }

  [[nodiscard]] Index size() const { return runs_.empty() ? 0 : runs_.back().total; }

  /// The place of element `index` among the file's entries, those that were skipped included.
  [[nodiscard]] Index entry_of(Index index) const {
    const auto after = std::ranges::upper_bound(runs_, index, {}, &Run::before);
    return index + (after == runs_.begin() ? 0 : (after - 1)->total);
  }

 private:
  struct Run {
    Index before;
    Index total;  ///< With the runs before it.
  };

  std::vector<Run> runs_;
};

/// Gets an element as it was written, and its line.
using TakeWritten = std::function<void(std::string_view text, Index line)>;

/// How a file was understood, so that a user can tell whether it was as they meant.
struct Reading {
  Index column = 0;   ///< From 1; 0 if every cell was read, or the cells have no columns.
  std::string name;   ///< The header's cell or the key, if there is one.
  std::string first;  ///< The first value of a text, as it was written.
  Index line = 0;     ///< Where that stands.
  Gaps gaps;
  std::vector<std::string> notes;  ///< Whole sentences.
  /// Of a text: goes through the elements of that same file again.
  std::function<void(const InputFile&, const TakeWritten&)> reread;
};

/// Null unless `array` is that of a text file, or of a binary one whose missing values are skipped.
const Reading* reading_of(const Oracle& array);

/// The number that a `value` of `array` stands for, unless only the order of a text was kept.
std::string value_text(const Oracle& array, Value value);

}  // namespace sublis::detail
