#include "sublis/exact.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <memory>

#include "exact/both_ends.hpp"
#include "exact/exact.hpp"
#include "exact/patience.hpp"
#include "exact/piles.hpp"
#include "orders/rising.hpp"
#include "sublis/detail/parallel.hpp"

namespace sublis {
namespace detail {
namespace {

constexpr Index exact_batch = 2048;
/// On a shorter array a second thread saves less time than it takes to start.
constexpr Index least_for_two_threads = Index{1} << 18;

Index length_from_the_front(const CountingOracle& array, bool strict) {
  Piles piles(array.budget(), array.size(), strict);
  std::vector<Value> room(exact_batch);
  for (Index k = 0; k * exact_batch < array.size(); ++k) piles.deal(batch_of(array, k, room));
  return piles.size();
}

/// Notes the pile of each element, and returns the number of piles.
template <class Pile>
Index deal_and_note(const CountingOracle& array, bool strict, std::span<Pile> landed) {
  Piles piles(array.budget(), array.size(), strict);
  std::vector<Value> room(exact_batch);
  std::vector<Index> own(exact_batch);
  for (Index k = 0; k * exact_batch < array.size(); ++k) {
    const std::span<const Value> batch = batch_of(array, k, room);
    piles.deal(batch, own);
    std::ranges::transform(std::span(own).first(batch.size()), &landed[k * exact_batch],
                           [](Index pile) { return static_cast<Pile>(pile); });
  }
  return piles.size();
}

template <class Pile>
std::vector<Index> traced_indices(const CountingOracle& array, bool strict) {
  const Index n = array.size();
  MemoryCharge memory(array.budget(), n * Index{sizeof(Pile)});
  const auto room = std::make_unique_for_overwrite<Pile[]>(n);  // NOLINT(*-avoid-c-arrays)
  const std::span landed(room.get(), n);
  ask_for_huge_pages(landed.data(), landed.size_bytes());
  const Index length = deal_and_note(array, strict, landed);
  memory.add(length * Index{sizeof(Index)});
  std::vector<Index> chain;
  chain.reserve(length);
  ask_for_huge_pages(chain.data(), length * sizeof(Index));
  chain.resize(length);
  trace_back(landed, chain);
  return chain;
}

}  // namespace

Index exact_length(const CountingOracle& array, bool strict, int threads) {
  // A limit that one thread would keep must not stop two.
  const Budget& budget = array.budget();
  const double most_bytes = 2 * exact_length_bytes(static_cast<double>(array.size()));
  const bool has_room = budget.megabytes() + most_bytes * 0x1p-20 <= budget.limits().memory_mb;
  return threads > 1 && array.size() >= least_for_two_threads && has_room
             ? length_from_both_ends(array, strict)
             : length_from_the_front(array, strict);
}

double exact_length_bytes(double lis) {
  return (lis + exact_batch) * sizeof(Value) + TopIndex::bytes_for(lis);
}

std::vector<Index> exact_indices(const CountingOracle& array, bool strict) {
  return array.size() <= std::numeric_limits<std::uint32_t>::max()
             ? traced_indices<std::uint32_t>(array, strict)
             : traced_indices<Index>(array, strict);
}

}  // namespace detail

Index lis_length(const Oracle& array, const Limits& limits) {
  return lis_length(array, Order::non_decreasing, limits);
}

std::vector<Index> lis_indices(const Oracle& array, const Limits& limits) {
  return lis_indices(array, Order::non_decreasing, limits);
}

Index lis_length(const Oracle& array, Order order, const Limits& limits, int threads) {
  detail::Budget budget(limits);
  const detail::RisingView rising(array, order);
  return detail::exact_length({rising.array(), budget}, detail::is_strict(order),
                              detail::usable_threads(detail::checked_threads(threads)));
}

std::vector<Index> lis_indices(const Oracle& array, Order order, const Limits& limits) {
  detail::Budget budget(limits);
  const detail::RisingView rising(array, order);
  return detail::exact_indices({rising.array(), budget}, detail::is_strict(order));
}

}  // namespace sublis
