#pragma once

#include <string>
#include <vector>

#include "sweep/sweep.hpp"

namespace sublis::experiments {

/// A parameter, with its first few values along an axis.
struct Course {
  std::string key;
  std::vector<std::string> values;
};

/// One axis of an entry of the config.
struct SweptAxis {
  std::string entry;  ///< Such as "algorithms[0]".
  std::size_t steps = 0;
  std::vector<Course> keys;  ///< More than one if they are paired.
  /// The parameters that the config leaves to their defaults, and that change along the axis. Their
  /// values are those of the first line of cells on which they do.
  std::vector<Course> derived;
};

/// What `sweep` varies. The time is linear in its cells.
std::vector<SweptAxis> swept_axes(const Sweep& sweep);

/// The field "axes" of a manifest.
Json axes_json(const std::vector<SweptAxis>& axes);

}  // namespace sublis::experiments
