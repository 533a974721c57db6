#pragma once

#include <numeric>
#include <span>

#include "sublis/detail/random.hpp"

namespace sublis::detail {

/// The position of walk k of `count` independent ones, which lie one in each equal part of [0, 1).
inline double stratified_position(Index k, Index count, Random random) {
  return (static_cast<double>(k) + random.unit(k)) / static_cast<double>(count);
}

/// Makes a walk's choices from one number, as an arithmetic decoder would.
class Chooser {
 public:
  Chooser(double position, Random random) : position_(position), random_(random) {}

  /// One over the probability of all choices so far.
  [[nodiscard]] double odds() const { return odds_; }

  Index choose(std::span<const double> weights) {
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    double rest = position_ * total;
    Index choice = 0;
    while (choice + 1 < std::ssize(weights) && rest >= weights[choice]) rest -= weights[choice++];
    odds_ *= total / weights[choice];
    position_ = rest / weights[choice];
    // Each choice uses up digits of the position. Draw a new one long before they run out.
    if (odds_ > odds_at_draw_ * 0x1p30) {
      position_ = random_.unit(draws_++);
      odds_at_draw_ = odds_;
    }
    return choice;
  }

 private:
  double position_;
  Random random_;
  std::uint64_t draws_ = 0;
  double odds_ = 1;
  double odds_at_draw_ = 1;
};

}  // namespace sublis::detail
