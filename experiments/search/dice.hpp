#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

#include "sublis/detail/random.hpp"

namespace sublis::experiments {

/// Random draws, one after another.
class Dice {
 public:
  explicit Dice(detail::Random random) : random_(random) {}

  double unit() { return random_.unit(draws_++); }
  bool chance(double probability) { return unit() < probability; }
  /// Uniform from `least` to `most`, both included.
  Index between(Index least, Index most) {
    return least + random_.below(draws_++, most - least + 1);
  }

  template <class Items>
  auto& one_of(Items& items) {
    return items[between(0, std::ssize(items) - 1)];
  }

  /// One of `items`, each with a chance in proportion to its `weight`.
  template <class Items, class Weight>
  auto& weighted(Items& items, const Weight& weight) {
    double total = 0;
    for (const auto& item : items) total += weight(item);
    double rest = unit() * total;
    for (auto& item : items) {
      rest -= weight(item);
      if (rest < 0) return item;
    }
    return items.back();
  }

  /// `length` times 2^x, for an x that is uniform in [least, most], as a `round_length`.
  Index scaled(Index length, double least, double most) {
    const double exponent = least + unit() * (most - least);
    return round_length(static_cast<double>(length) * std::exp2(exponent));
  }

  /// Rounded to three binary digits, so that a reader can take it in, and within [1, 2^52].
  static Index round_length(double length) {
    const double within = std::clamp(length, 1.0, double{max_size});
    const int dropped = std::max(0, std::ilogb(within) - 2);
    return std::llround(std::ldexp(within, -dropped)) << dropped;
  }

 private:
  detail::Random random_;
  std::uint64_t draws_ = 0;
};

}  // namespace sublis::experiments
