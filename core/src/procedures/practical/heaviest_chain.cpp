#include "procedures/practical/heaviest_chain.hpp"

namespace sublis::detail {
namespace {

/// The end of a chain, and the chain's weight.
struct ChainEnd {
  double total = 0;
  Index position = -1;
};

}  // namespace

std::span<Index> heaviest_chain(Arena& scratch, std::span<const Index> by_value,
                                std::span<const double> weights) {
  const Index size = std::ssize(by_value);
  const std::span<Index> chain = scratch.array<Index>(size);
  const Arena::Scope scope(scratch);

  // Points are taken from the lowest up. A Fenwick tree over their positions then finds the
  // heaviest chain that ends left of a point, and so below it too.
  const std::span<ChainEnd> fenwick = scratch.array<ChainEnd>(size + 1);
  const std::span<Index> before = scratch.array<Index>(size);
  ChainEnd heaviest;
  for (const Index k : by_value) {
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
