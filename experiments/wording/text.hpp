#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "sublis/settings.hpp"

namespace sublis::experiments {

/// Rounded to a whole number: "1,048,576". Beyond 2^53: "8.1e+23".
std::string count_text(double count);

/// Such as "1 run" or "1,200 runs".
std::string counted(double count, std::string_view noun);

// A share that is neither nothing nor the whole gets the digits that it takes to show so.

/// With `digits` significant digits, such as "0.000312".
std::string share_text(double share, int digits = 4);

/// With so many `decimals`, such as "0.3120".
std::string fixed_share_text(double share, int decimals = 4);

/// As a percentage with `digits` significant digits, such as "0.0312%".
std::string percent_text(double share, int digits = 4);

/// Such as "4.1 ms", "12 s" or "3 min 20 s".
std::string duration_text(double seconds);

/// Such as "block=2 levels=3".
std::string assignments_text(const Settings& settings);

/// Text in aligned columns.
class Table {
 public:
  /// `alignment` has an 'l' or an 'r' for each column. With `wrap`, the last column is broken into
  /// lines that fit a terminal.
  explicit Table(std::string alignment, std::size_t indent = 0, bool wrap = false);

  void add(std::vector<std::string> row);
  [[nodiscard]] std::string text() const;

 private:
  std::string alignment_;
  std::size_t indent_;
  bool wrap_;
  std::vector<std::size_t> widths_;
  std::vector<std::vector<std::string>> rows_;
};

/// `text` broken at spaces, for a place that starts `indent` columns into the line.
std::string wrapped(const std::string& text, std::size_t indent = 0);

}  // namespace sublis::experiments
