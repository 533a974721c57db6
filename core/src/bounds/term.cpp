#include "bounds/term.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

#include "exact/patience.hpp"
#include "procedures/practical/heaviest_chain.hpp"
#include "procedures/practical/value_order.hpp"
#include "procedures/sampling.hpp"
#include "runtime/parallel.hpp"

namespace sublis::detail {
namespace {

double heaviest_chain_weight(const Term& term) {
  Arena& scratch = term.scratch;
  Index size = 0;
  for (const Piece& piece : term.pieces) size += piece.width();
  const Sample sample{scratch.array<Index>(size), scratch.array<Value>(size)};
  const std::span<double> weights = scratch.array<double>(size);
  Index first = 0;
  for (const Piece& piece : term.pieces) {
    std::iota(&sample.indices[first], &sample.indices[first] + piece.width(), piece.window().begin);
    std::fill_n(&weights[first], piece.width(),
                piece.weight() / static_cast<double>(piece.width()));
    first += piece.width();
  }
  term.array.read(sample.indices, sample.values);

  if (std::ranges::count(weights, weights.front()) == size) {
    return weights.front() *
           static_cast<double>(deal(sample.values, scratch.array<Value>(size).data(), 0));
  }
  double weight = 0;
  for (const Index k : heaviest_chain(scratch, value_order(scratch, sample.values), weights)) {
    weight += weights[k];
  }
  return weight;
}

}  // namespace

std::vector<double> draw_terms(const CountingOracle& array, const Design& design, Index count,
                               Random random, int threads) {
  enum class Stream { first_anchors, later_anchors, looks };
  const Index n = array.size();
  std::deque<Arena> scratch;
  for (int thread = 0; thread < threads; ++thread) scratch.emplace_back(array.budget());
  const MemoryCharge memory(array.budget(), count * Index{sizeof(double)});
  std::vector<double> terms(count);
  parallel_for(threads, count, [&](int thread, Index k) {
    const Arena::Scope scope(scratch[thread]);
    Term term{array, scratch[thread], random.fork(Stream::looks, k)};
    const Index anchor =
        spread_index(Box::universe(n), k, count, random.fork(Stream::first_anchors));
    design(term, Piece(n, anchor, random.fork(Stream::later_anchors, k)));
    terms[k] = std::min(1.0, heaviest_chain_weight(term));
  });
  return terms;
}

}  // namespace sublis::detail
