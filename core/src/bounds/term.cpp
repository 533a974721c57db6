#include "bounds/term.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

#include "chains/heaviest_chain.hpp"
#include "chains/value_order.hpp"
#include "exact/patience.hpp"
#include "sublis/detail/parallel.hpp"

namespace sublis::detail {
namespace {

double heaviest_chain_weight(const Term& term) {
  Arena& scratch = term.scratch;
  const Sample sample = read_pieces(term);
  const Index size = sample.size();
  const std::span<double> weights = scratch.array<double>(size);
  auto next = weights.begin();
  for (const Piece& piece : term.pieces) {
    next = std::fill_n(next, piece.width(), piece.weight() / static_cast<double>(piece.width()));
  }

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

Sample read_pieces(const Term& term) {
  Index size = 0;
  for (const Piece& piece : term.pieces) size += piece.width();
  const Sample sample = blank_sample(term.scratch, size);
  auto next = sample.indices.begin();
  for (const Piece& piece : term.pieces) {
    std::iota(next, next + piece.width(), piece.window().begin);
    next += piece.width();
  }
  term.array.read(sample.indices, sample.values);
  return sample;
}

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
