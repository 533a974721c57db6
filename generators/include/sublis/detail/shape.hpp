#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <utility>

#include "sublis/detail/input_files.hpp"
#include "sublis/instance.hpp"

namespace sublis::detail {

/// A range that holds the length of an LIS.
struct Bounds {
  double low = 0;
  double high = 0;
};

/// Says that an array is a row of tiles, and that tile t lies in the t-th of as many equal bands
/// of its values. A length of 0 makes the whole array one tile.
struct Tiling {
  Index length = 0;
  bool shuffled = false;  ///< The tiles differ, and come in random order. Otherwise all are alike.
};

/// An array, with what another must know to build on it without reading it.
struct Shape {
  std::shared_ptr<const Oracle> array;
  std::optional<KnownLis> lis;
  Value lowest = std::numeric_limits<Value>::min();  ///< No value lies outside [lowest, highest].
  Value highest = std::numeric_limits<Value>::max();
  Index tie_distance = 1;  ///< Equal values are at least this far apart.
  bool rare_ties = false;  ///< The asymptotic LIS is the same however ties are broken.
  Tiling tiling;
  std::optional<Bounds> bounds;  ///< Of an array built from parts, whose `lis` may be unknown.
  /// Bounds on the mean LIS that is left if each element is kept with probability `keep`.
  /// Optional; see `lis_bounds`.
  std::function<Bounds(double keep)> thinned;
};

/// The `tie_distance` of an array without ties.
inline constexpr Index no_ties = max_size;

/// Builds `spec`, and replaces it by its description.
Shape make_shape(Settings& spec, std::uint64_t seed, InputFiles& files);

/// Builds the instance that `settings` holds under `key`, and replaces it by its description.
/// The instance takes `size` if it has no "n" of its own.
Shape make_part(Settings& settings, const std::string& key, std::optional<Index> size,
                std::uint64_t seed, InputFiles& files);

/// The array function(0), ..., function(n - 1).
template <ElementFunction F>
std::shared_ptr<const Oracle> computed(Index n, F function) {
  return std::make_shared<FunctionOracle<F>>(n, std::move(function));
}

inline KnownLis exactly(Index length) { return {.length = static_cast<double>(length)}; }

/// An array that holds each of 0, ..., n - 1 once.
inline Shape permutation(std::shared_ptr<const Oracle> array, KnownLis lis) {
  const Value highest = std::max<Value>(array->size() - 1, 0);
  return {.array = std::move(array),
          .lis = lis,
          .lowest = 0,
          .highest = highest,
          .tie_distance = no_ties};
}

template <ElementFunction F>
Shape permutation(Index n, KnownLis lis, F function) {
  return permutation(computed(n, std::move(function)), lis);
}

}  // namespace sublis::detail
