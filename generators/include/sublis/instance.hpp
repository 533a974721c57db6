#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "sublis/oracle.hpp"
#include "sublis/settings.hpp"

namespace sublis {

/// An LIS length that is known without reading the array.
struct KnownLis {
  double length = 0;
  bool asymptotic = false;  ///< A limit for large n, not this array's own length.
};

/// An array from a generator or a file.
struct Instance {
  std::shared_ptr<const Oracle> array;
  std::optional<KnownLis> lis;
  /// "generator", the real "n" and every parameter, with "seed" if the array is random.
  /// Given to `make_instance` with any seed, it yields the same array.
  Settings description;
  /// It is known that no two elements are equal. `lis` is for the order `non_decreasing`, and
  /// only then also for `increasing`.
  bool distinct = false;
};

/// The array that `spec` describes, such as `{{"generator", "f_prime"}, {"n", "2^40"}}`.
/// `seed` picks a random array unless `spec` has a "seed" of its own.
/// Throws InputError, naming the key or the place in the file.
Instance make_instance(const Settings& spec, std::uint64_t seed = 1);

}  // namespace sublis
