#pragma once

#include <span>

#include "runtime/budget.hpp"
#include "sublis/oracle.hpp"

namespace sublis::detail {

/// The only view of the array that an algorithm is given: it charges every read to a budget.
class CountingOracle {
 public:
  CountingOracle(const Oracle& array, Budget& budget) : array_(array), budget_(budget) {}

  [[nodiscard]] Index size() const { return array_.size(); }
  [[nodiscard]] Budget& budget() const { return budget_; }
  [[nodiscard]] CountingOracle charged_to(Budget& other) const { return {array_, other}; }

  void read(std::span<const Index> indices, std::span<Value> values) const {
    budget_.charge_queries(std::ssize(values));
    array_.read(indices, values);
  }

  void read_range(Index first, std::span<Value> values) const {
    budget_.charge_queries(std::ssize(values));
    array_.read_range(first, values);
  }

  [[nodiscard]] std::span<const Value> view_range(Index first, std::span<Value> room) const {
    budget_.charge_queries(std::ssize(room));
    return array_.view_range(first, room);
  }

  [[nodiscard]] Value at(Index index) const {
    Value value = 0;
    read({&index, 1}, {&value, 1});
    return value;
  }

 private:
  const Oracle& array_;
  Budget& budget_;
};

}  // namespace sublis::detail
