#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "chains/branchless.hpp"
#include "procedures/practical/contest/constants.hpp"
#include "procedures/practical/lines/grid_sample.hpp"

namespace sublis::detail {

/// The steps between neighbours on a chain; step k leads on from its point k. One that is far
/// longer than the usual step is a jump: it crosses empty space, and may lead to another line.
class Steps {
 public:
  /// `ranks` are those of the sample's values, from the lowest up.
  Steps(const GridSample& sample, std::span<const Index> ranks, Chain chain)
      : points_(sample.points), ranks_(ranks), chain_(chain) {
    widest_ =
        jump_across *
        std::max(sample.spacing, usual([this](Index k) { return static_cast<double>(width(k)); }));
    highest_ = jump_up * usual([this](Index k) { return height(k); });
  }

  [[nodiscard]] Index width(Index k) const {
    return points_.indices[chain_[k + 1]] - points_.indices[chain_[k]];
  }
  [[nodiscard]] bool jumps_across(Index k) const { return static_cast<double>(width(k)) > widest_; }

  /// The first and last point of a piece with `point` in its middle, as far as jumps allow. It has
  /// up to `most` steps, and is no wider than `widest` unless it is a single step.
  [[nodiscard]] std::pair<Index, Index> around(Index point, Index most, double widest) const {
    const Index steps = std::ssize(chain_) - 1;
    Index first = point == steps || (point > 0 && jumps_across(point)) ? point - 1 : point;
    Index last = first + 1;
    const auto fits = [&](Index k) {
      if (k < 0 || k == steps || last - first == most || jumps_across(k)) return false;
      const Index so_far = points_.indices[chain_[last]] - points_.indices[chain_[first]];
      return static_cast<double>(so_far + width(k)) <= widest;
    };
    for (Index turn = 0; turn < std::min(most / 2, steps); ++turn) {
      if (fits(first - 1)) --first;
      if (fits(last)) ++last;
    }
    return {first, last};
  }

  /// The chain from its point `first` up to the next jump, across or up.
  [[nodiscard]] Chain strand_from(Index first) const {
    Index last = first;
    while (last + 1 < std::ssize(chain_) && !jumps_across(last) && height(last) <= highest_) ++last;
    return chain_.subspan(first, last + 1 - first);
  }

 private:
  [[nodiscard]] double height(Index k) const {
    return static_cast<double>(ranks_[chain_[k + 1]] - ranks_[chain_[k]]);
  }

  /// The median `length` of a few steps.
  template <class Length>
  [[nodiscard]] double usual(Length length) const {
    if (chain_.size() < 2) return 0;
    std::array<double, usual_steps> lengths{};
    const Index count = std::ssize(lengths);
    for (Index k = 0; k < count; ++k) lengths[k] = length(k * (std::ssize(chain_) - 1) / count);
    return median_of(lengths);
  }

  Sample points_;
  std::span<const Index> ranks_;
  Chain chain_;
  double widest_ = 0;
  double highest_ = 0;
};

}  // namespace sublis::detail
