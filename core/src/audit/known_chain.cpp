#include "audit/known_chain.hpp"

#include <algorithm>
#include <utility>

#include "procedures/paper/longest_path.hpp"
#include "sublis/exact.hpp"

namespace sublis::detail {

std::vector<Point> lis_of_box(const CountingOracle& array, const Box& box) {
  std::vector<Value> values(box.width());
  array.read_range(box.begin, values);
  std::vector<Index> indices;
  for (Index k = 0; k < box.width(); ++k) {
    if (!box.holds(values[k])) continue;
    values[indices.size()] = values[k];
    indices.push_back(box.begin + k);
  }
  values.resize(indices.size());
  const std::vector<Index> positions = lis_indices(SpanOracle<Value>(values));
  std::vector<Point> chain;
  chain.reserve(positions.size());
  for (const Index k : positions) chain.push_back({indices[k], values[k]});
  return chain;
}

KnownChain part_in(KnownChain chain, const Box& box) {
  const auto first = std::ranges::partition_point(
      chain, [&](Point point) { return point.index < box.begin || point.value < box.low; });
  const auto last = std::partition_point(first, chain.end(), [&](Point point) {
    return point.index < box.end && point.value <= box.high;
  });
  return {first, last};
}

std::vector<Box> boxes_of(const Box& whole, std::span<const Corner> corners) {
  std::vector<Box> boxes;
  Corner from = whole.bottom_left();
  for (const Corner to : corners) boxes.push_back(Box::between(std::exchange(from, to), to));
  return boxes;
}

Index kept_by(std::span<const Box> boxes, KnownChain chain) {
  Index kept = 0;
  for (const Box& box : boxes) kept += std::ssize(part_in(chain, box));
  return kept;
}

std::vector<Box> best_grid_chain(Worker& worker, const Box& box, const Grid& grid,
                                 KnownChain chain) {
  const Arena::Scope scope(worker.tree);
  const auto kept = [&](const Box& arc) { return static_cast<double>(part_in(chain, arc).size()); };
  std::int64_t queries = 0;
  return boxes_of(box, longest_path(worker, box, grid, kept, queries));
}

}  // namespace sublis::detail
