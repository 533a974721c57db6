#include "bounds/cantor_design.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

#include "exact/patience.hpp"

namespace sublis::detail {
namespace {

/// Bit s - 1 of `scales` is set if a window that is 2^s wide keeps both halves. All windows of one
/// scale are halved in one loop, in which the processor overlaps their random draws.
std::vector<Piece> halve(const Piece& whole, std::uint64_t scales) {
  std::vector<Piece> pieces{whole};
  for (std::vector<Piece> halves;; pieces.swap(halves)) {
    const Index width = Index{1} << std::bit_width(scales);
    for (Piece& piece : pieces) piece.keep_one_step(width);
    if (static_cast<Index>(scales) == width - 1) return pieces;  // All further halves would stay.
    scales -= width / 2;
    halves.clear();
    halves.reserve(2 * pieces.size());
    for (const Piece& piece : pieces) {
      piece.keep_all_parts(std::array{piece.window().begin + width / 2},
                           [&](const Piece& half) { halves.push_back(half); });
    }
  }
}

std::uint64_t bit_of(int scale) { return std::uint64_t{1} << (scale - 1); }

/// What a chain through one sample loses by having to pass through both halves of each window at
/// `scale`, as a share of the sample.
double loss_at(int scale, const Sample& sample, Arena& scratch) {
  const Arena::Scope scope(scratch);
  Value* tops = scratch.array<Value>(sample.size()).data();
  const std::span<Value> half = scratch.array<Value>(sample.size());
  Index apart = 0;
  for (const std::uint64_t side : {std::uint64_t{0}, bit_of(scale)}) {
    Index size = 0;
    for (Index k = 0; k < sample.size(); ++k) {
      if ((sample.indices[k] & bit_of(scale)) == side) half[size++] = sample.values[k];
    }
    apart += deal(half.first(size), tops, 0);
  }
  return static_cast<double>(apart - deal(sample.values, tops, 0)) /
         static_cast<double>(sample.size());
}

/// Adds to losses[s] that of one sample with the `chosen` scales and s, for each s of `scales`. The
/// samples are read in one batch.
void add_losses(std::span<const int> scales, std::uint64_t chosen, Term term, const Piece& whole,
                std::span<double> losses) {
  const Arena::Scope scope(term.scratch);
  std::vector<Index> ends{0};
  for (const int scale : scales) {
    ends.push_back(ends.back());
    for (const Piece& piece : halve(whole, chosen | bit_of(scale))) {
      term.pieces.push_back(piece);
      ends.back() += piece.width();
    }
  }
  const Sample all = read_pieces(term);
  for (std::size_t k = 0; k < scales.size(); ++k)
    losses[scales[k]] += loss_at(scales[k], all.part(ends[k], ends[k + 1]), term.scratch);
}

/// `scales` are in order of their `losses`. Where those within a page do about as well on average
/// as the best, chance has put that one first. They then take its place, since a term of neighbours
/// waits far less for a disk or for memory.
void prefer_whole_pages(std::span<int> scales, std::span<const double> losses) {
  constexpr double about_as_well = 0.7;
  constexpr int page_scale = 9;  // 2^9 values fill 4 KB.
  const auto is_within_page = [](int scale) { return scale <= page_scale; };
  double surplus = 0;
  for (const int scale : scales) {
    if (is_within_page(scale)) surplus += losses[scale] - about_as_well * losses[scales.front()];
  }
  if (surplus > 0) std::stable_partition(scales.begin(), scales.end(), is_within_page);
}

}  // namespace

Design cantor_design(std::span<const int> scales) {
  std::uint64_t bits = 0;
  for (const int scale : scales) bits |= bit_of(scale);
  return [bits](Term& term, const Piece& piece) { term.pieces = halve(piece, bits); };
}

std::vector<int> scales_by_disorder(const CountingOracle& array, double reads, Random random) {
  const auto top = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(array.size() - 1)));
  std::vector<int> scales(top);
  std::iota(scales.begin(), scales.end(), 1);

  // Few reads are shared between judging each scale well and choosing several.
  const Index samples = std::clamp<Index>(std::llround(std::sqrt(reads) / 4), 8, 64);
  Arena scratch(array.budget());
  std::uint64_t chosen = 0;
  for (auto next = scales.begin(); next != scales.end(); chosen |= bit_of(*next++)) {
    reads -= std::ldexp(2.0 * static_cast<double>(samples), std::popcount(chosen)) *
             static_cast<double>(scales.end() - next);
    if (reads < 0) break;
    std::vector<double> losses(top + 1);
    for (Index k = 0; k < samples; ++k) {
      const Random own = random.fork(chosen, k);
      const Piece whole(array.size(), spread_index(Box::universe(array.size()), k, samples, own),
                        own);
      add_losses({next, scales.end()}, chosen, {array, scratch, own}, whole, losses);
    }
    std::ranges::sort(next, scales.end(), {},
                      [&](int scale) { return std::pair(-losses[scale], scale); });
    if (losses[*next] == 0) break;
    prefer_whole_pages({next, scales.end()}, losses);
  }
  return scales;
}

}  // namespace sublis::detail
