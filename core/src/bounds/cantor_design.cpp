#include "bounds/cantor_design.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "exact/patience.hpp"
#include "procedures/sampling.hpp"

namespace sublis::detail {
namespace {

/// Bit s - 1 of `scales` is set if a window that is 2^s wide keeps both halves.
void halve(Term& term, Piece piece, std::uint64_t scales) {
  const auto scale = static_cast<int>(std::bit_width(scales));
  piece.keep_one_step(Index{1} << scale);
  if (std::has_single_bit(scales + 1)) {
    term.pieces.push_back(piece);  // Every halving that is left would keep both.
    return;
  }
  const Index half = Index{1} << (scale - 1);
  piece.keep_all_parts(std::array{piece.window().begin + half},
                       [&](const Piece& part) { halve(term, part, scales - half); });
}

constexpr Index patch = Index{1} << patch_scale;

/// What a chain loses if it has to run through both halves of `values`, as a share of them.
double loss_across_halves(std::span<const Value> values) {
  std::array<Value, 2 * patch> tops{};
  const auto lis = [&](std::span<const Value> part) { return deal(part, tops.data(), 0); };
  const std::size_t half = values.size() / 2;
  return static_cast<double>(lis(values.first(half)) + lis(values.last(half)) - lis(values)) /
         static_cast<double>(values.size());
}

/// Adds to losses[s] what the patch at `own` loses against one from the other half of its window.
void add_losses(const CountingOracle& array, Index own, Random random, std::span<double> losses) {
  std::array<Value, 2 * patch> pair{};
  const auto left = std::span(pair).first<patch>();
  const auto right = std::span(pair).last<patch>();
  std::array<Value, patch> values{};
  array.read_range(own, values);
  for (int scale = 1; scale <= patch_scale; ++scale) {
    losses[scale] += loss_across_halves(std::span(values).first(Index{1} << scale));
  }
  for (int scale = patch_scale + 1; scale < std::ssize(losses); ++scale) {
    const Index half = Index{1} << (scale - 1);
    const Index other = (own / half ^ 1) * half + random.below(scale, half / patch) * patch;
    if (other + patch > array.size()) continue;
    std::ranges::copy(values, (own < other ? left : right).begin());
    array.read_range(other, own < other ? right : left);
    losses[scale] += loss_across_halves(pair);
  }
}

}  // namespace

Design cantor_design(std::span<const int> scales) {
  std::uint64_t bits = 0;
  for (const int scale : scales) bits |= std::uint64_t{1} << (scale - 1);
  return [bits](Term& term, Piece piece) { halve(term, piece, bits); };
}

std::vector<int> scales_by_disorder(const CountingOracle& array, double reads, Random random) {
  const auto top = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(array.size() - 1)));
  std::vector<int> scales(top);
  std::iota(scales.begin(), scales.end(), 1);
  if (array.size() < patch) return scales;

  std::vector<double> losses(top + 1);
  const auto count = 1 + static_cast<Index>(reads / static_cast<double>(patch * top));
  for (Index k = 0; k < count; ++k) {
    const Index own = patch * spread_index({0, array.size() / patch}, k, count, random);
    add_losses(array, own, random.fork(k), losses);
  }
  std::ranges::stable_sort(scales, std::greater{}, [&](int scale) { return losses[scale]; });
  return scales;
}

}  // namespace sublis::detail
