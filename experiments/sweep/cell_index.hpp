#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "config/pattern.hpp"
#include "sweep/sweep.hpp"

namespace sublis::experiments {

/// Finds the cells that match a pattern. It looks only at those that meet the pattern's narrowest
/// condition, so that many patterns on many cells do not cost their product.
class CellIndex {
 public:
  explicit CellIndex(std::span<const Cell> cells) : cells_(cells) {}

  /// Calls `take` with the place of each, in no order and perhaps twice.
  void for_each_match(const Pattern& pattern, const std::function<void(std::size_t)>& take);

 private:
  using Places = std::span<const std::size_t>;

  /// One key of all cells.
  struct Column {
    std::vector<Traits> traits;
    std::unordered_map<std::string, std::vector<std::size_t>> by_text;
    std::vector<double> numbers;         ///< Ascending,
    std::vector<std::size_t> by_number;  ///< and the cell of each.
  };

  const Column& column(const Condition::Key& key);
  /// The cells that meet `condition`, in pieces of which none is empty.
  std::vector<Places> meeting(const Condition& condition);

  std::span<const Cell> cells_;
  std::map<Condition::Key, Column> columns_;  ///< Each is made when it is first needed.
};

}  // namespace sublis::experiments
