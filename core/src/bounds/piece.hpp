#pragma once

#include <algorithm>
#include <utility>

#include "sublis/detail/box.hpp"
#include "sublis/detail/random.hpp"

namespace sublis::detail {

/// A window of the array that stands for a share of it: its `weight`, spread evenly over its
/// indices. A piece can only be narrowed or cut into parts, and neither changes the expected weight
/// of any index. That is all that the upper bound's proof needs of a design; see docs/proofs.md,
/// step 3.
///
/// Narrowing keeps the part that holds the *anchor*, a hidden index that is uniform in the window.
class Piece {
 public:
  /// The whole array. `anchor` is uniform in it, or from one stratum of a stratified batch.
  Piece(Index n, Index anchor, Random random) : Piece({0, n}, 1, anchor, random) {}

  [[nodiscard]] Box window() const { return {begin_, end_}; }
  [[nodiscard]] Index width() const { return end_ - begin_; }
  [[nodiscard]] double weight() const { return weight_; }

  /// Keeps one side of `cut`, chosen in proportion to its width. Returns whether it is the left.
  bool keep_one_side(Index cut) {
    (anchor_ < cut ? end_ : begin_) = std::clamp(cut, begin_, end_);
    return anchor_ < cut;
  }

  /// Cuts the window every `step` indices, and keeps one part in the same way.
  void keep_one_step(Index step) {
    const Index offset = anchor_ - begin_;
    begin_ += (step & (step - 1)) == 0 ? offset & -step : offset / step * step;
    end_ = std::min(end_, begin_ + step);
  }

  /// Calls visit(part) for the parts between `cuts`, from the left. Each has its share of the
  /// weight and an anchor of its own. A cut that is out of order or outside the window is passed
  /// over.
  template <class Cuts, class Visit>
  void keep_all_parts(const Cuts& cuts, Visit visit) const {
    Index begin = begin_;
    for (const Index cut : cuts) {
      if (begin < cut && cut < end_) visit(part({std::exchange(begin, cut), cut}));
    }
    visit(part({begin, end_}));
  }

 private:
  Piece(const Box& window, double weight, Index anchor, Random random)
      : begin_(window.begin), end_(window.end), weight_(weight), anchor_(anchor), random_(random) {}

  [[nodiscard]] Piece part(const Box& window) const {
    const Random random = random_.fork(window.begin);
    return {window, weight_ * static_cast<double>(window.width()) / static_cast<double>(width()),
            window.begin + random.below(0, window.width()), random};
  }

  Index begin_;
  Index end_;
  double weight_;
  Index anchor_;
  Random random_;
};

}  // namespace sublis::detail
