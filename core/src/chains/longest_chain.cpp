#include "chains/longest_chain.hpp"

#include <numeric>

#include "exact/patience.hpp"
#include "simd/kernels.hpp"

namespace sublis::detail {

std::span<Index> longest_chain(Arena& scratch, std::span<const Value> values) {
  const Index size = std::ssize(values);
  const std::span<Index> chain = scratch.array<Index>(size);
  if (rises_within(values, Box())) {
    std::iota(chain.begin(), chain.end(), Index{0});
    return chain;
  }
  const Arena::Scope scope(scratch);
  const std::span<Index> landed = scratch.array<Index>(size);
  const Index length = deal(values, scratch.array<Value>(size).data(), 0, landed);
  trace_back(landed, chain.first(length));
  return chain.first(length);
}

std::span<Index> longest_chain(Arena& scratch, std::span<const Value> values, const Box& box) {
  const std::span<Index> positions = scratch.array<Index>(std::ssize(values));
  const Arena::Scope scope(scratch);
  const std::span<Value> held = scratch.array<Value>(std::ssize(values));
  const Index count = keep_held(values, box, held.data(), positions.data());
  if (rises_within(held.first(count), box)) return positions.first(count);
  const std::span<const Index> links = longest_chain(scratch, held.first(count));
  for (std::size_t k = 0; k < links.size(); ++k) positions[k] = positions[links[k]];
  return positions.first(links.size());
}

}  // namespace sublis::detail
