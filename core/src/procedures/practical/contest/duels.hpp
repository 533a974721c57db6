#pragma once

#include "procedures/practical/lines/grid_sample.hpp"

namespace sublis::detail {

/// The stretches of two chains between two places at which either can go on with the other.
struct Duel {
  Chain holder;
  Chain challenger;
};

/// Cuts two chains into duels, from left to right. Whichever side of each is taken, together they
/// are a chain. Short differences are pooled, so that one race settles many of them.
class Duels {
 public:
  /// A pool spans at most `pool_width` indices.
  Duels(const Sample& points, Chain holder, Chain challenger, Index pool_width)
      : points_(points), holder_(holder), challenger_(challenger), pool_width_(pool_width) {}

  [[nodiscard]] bool done() const { return holder_.empty() && challenger_.empty(); }
  Duel next();

 private:
  /// How many points of each chain lie before a place.
  struct Place {
    std::size_t held = 0;
    std::size_t challenging = 0;
  };

  /// The position of the first point of either chain after `place`, or else the sample's size.
  [[nodiscard]] Index first_after(Place place) const;
  /// The next place after `from` at which the chains can change over.
  [[nodiscard]] Place next_change(Place from) const;
  [[nodiscard]] bool shared_after(Place place) const;

  Sample points_;
  Chain holder_;
  Chain challenger_;
  Index pool_width_;
};

}  // namespace sublis::detail
