#include "procedures/narrow_box.hpp"

#include <algorithm>

#include "chains/longest_chain.hpp"
#include "exact/patience.hpp"
#include "simd/kernels.hpp"

namespace sublis::detail {
namespace {

std::span<Value> read_whole_box(Worker& worker, const Node& node) {
  const std::span<Value> values = worker.scratch.array<Value>(node.box.width());
  worker.array.read_range(node.box.begin, values);
  worker.tally[node.level].queries.narrow_box += node.box.width();
  return values;
}

}  // namespace

Index narrow_lis(Worker& worker, Node& node) {
  return node.narrow_lis.get(worker.tally[node.level].cache_hits, [&] {
    const Arena::Scope scope(worker.scratch);
    const std::span<Value> values = read_whole_box(worker, node);
    if (rises_within(values, node.box)) return node.box.width();
    const Index count = keep_held(values, node.box, values.data(), nullptr);
    return deal(values.first(count), worker.scratch.array<Value>(count).data(), 0);
  });
}

bool on_narrow_lis(Worker& worker, Node& node, Index index) {
  using Offsets = std::span<const Index>;
  const Offsets* members = node.narrow_members.get(worker.tally[node.level].cache_hits, [&] {
    const Arena::Scope scope(worker.scratch);
    const Offsets chain =
        worker.tree.copy(longest_chain(worker.scratch, read_whole_box(worker, node), node.box));
    return new (worker.tree.room_for<Offsets>(1)) Offsets(chain);
  });
  return std::ranges::binary_search(*members, index - node.box.begin);
}

}  // namespace sublis::detail
