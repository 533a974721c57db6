#include "procedures/practical/lines/spot_check.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "procedures/practical/lines/constants.hpp"
#include "procedures/sampling.hpp"
#include "simd/one_if.hpp"

namespace sublis::detail {
namespace {

/// Follows the line of one spot from scale to scale.
class Follower {
 public:
  Follower() = default;
  explicit Follower(const Spot& spot) : point_(spot.point), box_(spot.box) {}

  [[nodiscard]] bool in_order() const { return met_ && violated_at_ == 0; }

  /// A bit for each scale at which the spot was violated. One that was given up has none: it lies
  /// on no line that a splitter could lose.
  [[nodiscard]] std::uint64_t violated_at() const { return reads_ > 0 ? violated_at_ : 0; }

  [[nodiscard]] Index wanted(int scale) const { return std::min<Index>(reads_, Index{2} << scale); }

  /// Turns as many `draws` as it has `wanted` into indices to read at `scale`. Writes those in its
  /// box to `indices`, and returns how many they are.
  Index choose(int scale, std::span<const std::uint64_t> draws, Index* indices) {
    const Index nearest = Index{1} << scale;
    // Copies, since for all the compiler knows a write to `indices` changes the members.
    const Box box = box_;
    const Index middle = point_.index;
    Index chosen = 0;
    for (Index k = 0; k < std::ssize(draws); ++k) {
      const Index distance = nearest + static_cast<Index>(draws[k] & (nearest - 1));
      const Index index = middle + ((k + scale) % 2 == 0 ? distance : -distance);
      indices[chosen] = index;
      chosen += one_if(box.begin <= index) & one_if(index < box.end);
    }
    return chosen_ = chosen;
  }

  /// Takes what it chose off the front of `read`.
  void examine(int scale, Sample& read) {
    const Box before = box_;
    Index held = 0;
    std::uint64_t violated = 0;
    for (Index k = 0; k < chosen_; ++k) {
      const auto [index, value] = read[k];
      const Index inside = one_if(before.low <= value) & one_if(value <= before.high);
      const bool above = value > point_.value;
      const bool below = value < point_.value;
      held += inside;
      violated |= inside & one_if(index < point_.index ? above : below);
      box_.high = std::min(box_.high, above ? value : before.high);
      box_.low = std::max(box_.low, below ? value : before.low);
    }
    read = read.part(chosen_, read.size());
    met_ |= held > 0;
    violated_at_ |= violated << scale;
    // The reads follow the density of the line. A spot that the most fail to help is given up.
    if (held == 0 && chosen_ > 0) reads_ = reads_ < most_spot_reads ? 2 * reads_ : 0;
    if (held > enough_neighbours) reads_ /= 2;
  }

 private:
  Point point_;
  Box box_;
  int reads_ = first_spot_reads;
  Index chosen_ = 0;
  bool met_ = false;
  std::uint64_t violated_at_ = 0;
};

}  // namespace

Findings spot_check(Worker& worker, std::span<const Spot> spots, Random random,
                    std::int64_t& queries) {
  Arena& scratch = worker.scratch;
  const Arena::Scope scope(scratch);
  const std::span<Follower> followers = scratch.array<Follower>(std::ssize(spots));
  Index farthest = 0;
  for (std::size_t k = 0; k < spots.size(); ++k) {
    const auto& [point, box] = spots[k];
    followers[k] = Follower(spots[k]);
    farthest = std::max({farthest, point.index - box.begin, box.end - 1 - point.index});
  }
  const Sample all = blank_sample(scratch, std::ssize(spots) * most_spot_reads);

  const std::span<std::uint64_t> room = scratch.array<std::uint64_t>(all.size());
  std::uint64_t drawn = 0;
  for (auto scale = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(farthest)));
       scale-- > 0;) {
    Index wanted = 0;
    for (const Follower& follower : followers) wanted += follower.wanted(scale);
    std::span<std::uint64_t> draws = room.first(wanted);
    std::iota(draws.begin(), draws.end(), std::exchange(drawn, drawn + wanted));
    random.bits_in_place(draws);
    Index count = 0;
    for (Follower& follower : followers) {
      const Index own = follower.wanted(scale);
      count += follower.choose(scale, draws.first(own), all.indices.data() + count);
      draws = draws.subspan(own);
    }
    if (count == 0) continue;
    Sample read = all.part(0, count);
    read_values(worker, read, queries);
    for (Follower& follower : followers) follower.examine(scale, read);
  }

  Findings findings;
  for (const Follower& follower : followers) {
    findings.in_order += follower.in_order() ? 1 : 0;
    for (std::uint64_t rest = follower.violated_at(); rest != 0; rest &= rest - 1) {
      ++findings.violated_at[std::countr_zero(rest)];
    }
  }
  return findings;
}

}  // namespace sublis::detail
