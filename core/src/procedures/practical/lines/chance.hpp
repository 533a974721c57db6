#pragma once

#include <cmath>

#include "procedures/practical/lines/constants.hpp"

namespace sublis::detail {

/// The most by which chance moves a count of sampled points that has this `variance`.
inline double by_chance(double variance) {
  return telling_deviations * std::sqrt(variance) + unseen_points;
}

}  // namespace sublis::detail
