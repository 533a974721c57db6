#pragma once

#include <cstdint>
#include <mutex>
#include <optional>
#include <unordered_map>

#include "store/record.hpp"
#include "sublis/instance.hpp"

namespace sublis::experiments {

/// The LIS of `instance`, if a formula gives it exactly for `order`.
std::optional<Truth> closed_form(const Instance& instance, Order order);

/// Finds the true LIS of instances, and solves each distinct array at most once in each order.
/// Thread-safe.
class Truths {
 public:
  explicit Truths(Index exact_up_to) : exact_up_to_(exact_up_to) {}

  /// The closed form; else the exact length, up to the size allowed; else the asymptotic length;
  /// else nothing. Throws InputError if the array cannot be read.
  std::optional<Truth> of(const Instance& instance, Order order = Order::non_decreasing);

 private:
  struct Solution {
    std::mutex mutex;
    std::optional<Index> length;
  };

  Index solve_once(const Instance& instance, Order order);

  Index exact_up_to_;
  std::mutex mutex_;
  std::unordered_map<std::uint64_t, Solution> solutions_;
};

}  // namespace sublis::experiments
