#pragma once

#include <algorithm>
#include <utility>

#include "sublis/detail/box.hpp"
#include "sublis/detail/random.hpp"

namespace sublis::detail {

/// A window of the array that stands for a share of it: its `weight`, spread evenly over its
/// indices. A piece can only be narrowed or cut into parts, and neither changes the expected weight
/// of any index. That is all that the upper bound's proof needs of a design; see docs/interval.md,
/// step 3.
///
/// Narrowing keeps the part that holds the *anchor*, a hidden index that is uniform in the window.
class Piece {
 public:
  /// The whole array. `anchor` is uniform in it, or from one stratum of a stratified batch.
  Piece(Index n, Index anchor, Random random) : Piece({0, n}, 1, anchor, random) {}

  [[nodiscard]] const Box& window() const { return window_; }
  [[nodiscard]] Index width() const { return window_.width(); }
  [[nodiscard]] double weight() const { return weight_; }

  /// Keeps one side of `cut`, chosen in proportion to its width. Returns whether it is the left.
  bool keep_one_side(Index cut) {
    (anchor_ < cut ? window_.end : window_.begin) = std::clamp(cut, window_.begin, window_.end);
    return anchor_ < cut;
  }

  /// Cuts the window every `step` indices, and keeps one part in the same way.
  void keep_one_step(Index step) {
    window_.begin += (anchor_ - window_.begin) / step * step;
    window_.end = std::min(window_.end, window_.begin + step);
  }

  /// Calls visit(part) for the parts between `cuts`, from the left. Each has its share of the
  /// weight and an anchor of its own. A cut that is out of order or outside the window is passed
  /// over.
  template <class Cuts, class Visit>
  void keep_all_parts(const Cuts& cuts, Visit visit) const {
    Index begin = window_.begin;
    for (const Index cut : cuts) {
      if (begin < cut && cut < window_.end) visit(part({std::exchange(begin, cut), cut}));
    }
    visit(part({begin, window_.end}));
  }

 private:
  Piece(const Box& window, double weight, Index anchor, Random random)
      : window_(window), weight_(weight), anchor_(anchor), random_(random) {}

  [[nodiscard]] Piece part(const Box& window) const {
    const Random random = random_.fork(window.begin);
    return {window, weight_ * static_cast<double>(window.width()) / static_cast<double>(width()),
            window.begin + random.below(0, window.width()), random};
  }

  Box window_;
  double weight_;
  Index anchor_;
  Random random_;
};

}  // namespace sublis::detail
