#include "runner/truth.hpp"

#include "sublis/exact.hpp"
#include "sweep/identity.hpp"

namespace sublis::experiments {
namespace {

/// A generator's formula counts ties, and says nothing of falling subsequences.
std::optional<KnownLis> known_lis(const Instance& instance, Order order) {
  const bool holds =
      order == Order::non_decreasing || (order == Order::increasing && instance.distinct);
  return holds ? instance.lis : std::nullopt;
}

}  // namespace

std::optional<Truth> closed_form(const Instance& instance, Order order) {
  const std::optional<KnownLis> lis = known_lis(instance, order);
  if (!lis || lis->asymptotic) return std::nullopt;
  return Truth{lis->length, "closed_form"};
}

std::optional<Truth> Truths::of(const Instance& instance, Order order) {
  if (std::optional<Truth> known = closed_form(instance, order)) return known;
  if (instance.array->size() <= exact_up_to_) {
    return Truth{static_cast<double>(solve_once(instance, order)), "exact"};
  }
  if (const auto lis = known_lis(instance, order)) return Truth{lis->length, "asymptotic"};
  return std::nullopt;
}

Index Truths::solve_once(const Instance& instance, Order order) {
  const std::uint64_t key = settings_hash(instance.description) + static_cast<std::uint64_t>(order);
  std::unique_lock all(mutex_);
  Solution& solution = solutions_[key];
  all.unlock();
  // A failure is not kept: it may be that of one run's program.
  const std::scoped_lock own(solution.mutex);
  if (!solution.length) solution.length = lis_length(*instance.array, order);
  return *solution.length;
}

}  // namespace sublis::experiments
