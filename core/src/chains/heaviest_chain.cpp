#include "chains/heaviest_chain.hpp"

#include <limits>

#include "chains/position_set.hpp"

namespace sublis::detail {
namespace {

/// The heaviest chain that ends at one point.
struct ChainEnd {
  double total;
  Index before;  ///< The end of that chain without the point.
  Index next;    ///< The next end on the staircase, as long as this one is on it.
};

}  // namespace

// Points are taken from the lowest up, so a point may follow any earlier one on its left. Of those,
// only a staircase is kept: the ends that no end on their left outweighs. The best end to follow is
// then the nearest one.
std::span<Index> heaviest_chain(Arena& scratch, std::span<const Index> by_value,
                                std::span<const double> weights) {
  const Index size = std::ssize(by_value);
  const std::span<Index> chain = scratch.array<Index>(size);
  const Arena::Scope scope(scratch);

  // Point k is end k + 1. The first end is the empty chain's, and the last bounds the staircase.
  const Index bound = size + 1;
  const std::span<ChainEnd> ends = scratch.array<ChainEnd>(bound + 1);
  ends.front() = {.total = 0, .before = 0, .next = bound};
  ends.back().total = std::numeric_limits<double>::infinity();
  PositionSet staircase(scratch, bound + 1);
  staircase.insert(0);
  for (const Index k : by_value) {
    const Index own = k + 1;
    const Index before = staircase.before(own);
    const double total = ends[before].total + weights[k];
    staircase.insert(own);
    Index next = ends[before].next;
    for (; ends[next].total < total; next = ends[next].next) staircase.erase(next);
    ends[own] = {total, before, next};
    ends[before].next = own;
  }

  Index first = size;
  for (Index end = staircase.before(bound); end > 0; end = ends[end].before)
    chain[--first] = end - 1;
  return chain.subspan(first);
}

}  // namespace sublis::detail
