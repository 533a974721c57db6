#include "procedures/practical/heaviest_chain.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace sublis::detail {
namespace {

/// The end of a chain, and the chain's weight.
struct ChainEnd {
  double total = 0;
  Index position = -1;
};

/// Sorts the positions into buckets by their values' leading bits, and by comparison only within a
/// bucket that is out of order.
void sort_by_value(Arena& scratch, std::span<const Value> values, std::span<Index> order) {
  const Arena::Scope scope(scratch);
  const auto [lowest, highest] = std::ranges::minmax(values);
  const auto above_lowest = [low = static_cast<std::uint64_t>(lowest)](Value value) {
    return static_cast<std::uint64_t>(value) - low;
  };
  const int bits = static_cast<int>(std::bit_width(values.size())) + 1;
  const int shift = std::max(0, static_cast<int>(std::bit_width(above_lowest(highest))) - bits);
  const std::span<Index> ends = scratch.filled<Index>((Index{1} << bits) + 1, 0);
  for (const Value value : values) ++ends[(above_lowest(value) >> shift) + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  for (Index k = 0; k < std::ssize(values); ++k)
    order[ends[above_lowest(values[k]) >> shift]++] = k;

  const auto before = [&](Index a, Index b) {
    return std::pair(values[a], a) < std::pair(values[b], b);
  };
  for (Index k = 1; k < std::ssize(order); ++k) {
    if (values[order[k - 1]] <= values[order[k]]) continue;
    const std::uint64_t bucket = above_lowest(values[order[k]]) >> shift;
    std::sort(order.begin() + (bucket > 0 ? ends[bucket - 1] : 0), order.begin() + ends[bucket],
              before);
    k = ends[bucket];
  }
}

}  // namespace

HeaviestChain::HeaviestChain(Arena& scratch, std::span<const Value> values)
    : scratch_(scratch), by_value_(scratch.array<Index>(std::ssize(values))) {
  if (!values.empty()) sort_by_value(scratch, values, by_value_);
}

std::span<Index> HeaviestChain::operator()(std::span<const double> weights) const {
  const Index size = std::ssize(by_value_);
  const std::span<Index> chain = scratch_.array<Index>(size);
  const Arena::Scope scope(scratch_);

  // Points are taken from the lowest up. A Fenwick tree over their positions then finds the
  // heaviest chain that ends left of a point, and so below it too.
  const std::span<ChainEnd> fenwick = scratch_.array<ChainEnd>(size + 1);
  const std::span<Index> before = scratch_.array<Index>(size);
  ChainEnd heaviest;
  for (const Index k : by_value_) {
    // On a mostly increasing sample, that is usually the heaviest chain of all.
    ChainEnd best = heaviest;
    if (best.position > k) {
      best = {};
      for (Index i = k; i > 0; i &= i - 1) best = fenwick[i].total > best.total ? fenwick[i] : best;
    }
    before[k] = best.position;
    const ChainEnd end{best.total + weights[k], k};
    // Each entry covers the one before, so once one is not beaten, none of the rest is.
    for (Index i = k + 1; i <= size && end.total > fenwick[i].total; i += i & -i) fenwick[i] = end;
    if (end.total > heaviest.total) heaviest = end;
  }

  Index first = size;
  for (Index k = heaviest.position; k >= 0; k = before[k]) chain[--first] = k;
  return chain.subspan(first);
}

}  // namespace sublis::detail
