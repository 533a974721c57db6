#include "sublis/exact.hpp"

#include <algorithm>

#include "exact/exact.hpp"
#include "exact/patience.hpp"
#include "exact/pile_tops.hpp"
#include "orders/rising.hpp"

namespace sublis {
namespace detail {
namespace {

constexpr Index batch_size = 2048;

/// Streams the array through patience sorting. `landed` is empty or has one entry an element.
Index deal_array(const CountingOracle& array, bool strict, std::span<Index> landed) {
  const auto dealer = strict ? deal_strictly : deal;
  const Index n = array.size();
  PileTops tops(array.budget(), n);
  std::vector<Value> buffer(batch_size);
  Index piles = 0;
  for (Index first = 0; first < n; first += batch_size) {
    const auto batch = std::span(buffer).first(std::min(batch_size, n - first));
    array.read_range(first, batch);
    piles = dealer(batch, tops.room_for(piles + std::ssize(batch)), piles,
                   landed.empty() ? landed : landed.subspan(first, batch.size()));
  }
  return piles;
}

}  // namespace

Index exact_length(const CountingOracle& array, bool strict) {
  return deal_array(array, strict, {});
}

double exact_length_bytes(double lis) { return (lis + batch_size) * sizeof(Value); }

std::vector<Index> exact_indices(const CountingOracle& array, bool strict) {
  MemoryCharge memory(array.budget(), array.size() * Index{sizeof(Index)});
  std::vector<Index> landed(array.size());
  const Index length = deal_array(array, strict, landed);
  memory.add(length * Index{sizeof(Index)});
  std::vector<Index> chain(length);
  trace_back(landed, chain);
  return chain;
}

}  // namespace detail

Index lis_length(const Oracle& array, const Limits& limits) {
  return lis_length(array, Order::non_decreasing, limits);
}

std::vector<Index> lis_indices(const Oracle& array, const Limits& limits) {
  return lis_indices(array, Order::non_decreasing, limits);
}

Index lis_length(const Oracle& array, Order order, const Limits& limits) {
  detail::Budget budget(limits);
  const detail::RisingView rising(array, order);
  return detail::exact_length({rising.array(), budget}, detail::is_strict(order));
}

std::vector<Index> lis_indices(const Oracle& array, Order order, const Limits& limits) {
  detail::Budget budget(limits);
  const detail::RisingView rising(array, order);
  return detail::exact_indices({rising.array(), budget}, detail::is_strict(order));
}

}  // namespace sublis
