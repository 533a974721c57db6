#pragma once

#include <optional>
#include <string>

#include "families/arithmetic.hpp"
#include "sublis/detail/generator.hpp"
#include "sublis/detail/random.hpp"
#include "sublis/detail/shape.hpp"

// What a file that defines a family of arrays needs.

namespace sublis::detail {

/// The largest seed, which every JSON reader holds exactly.
inline constexpr std::uint64_t max_array_seed = (std::uint64_t{1} << 53) - 1;

/// An integer in [min, max_size].
Parameter count_parameter(std::string name, std::string help, Index min = 1);

/// "n". It is required, unless `derived` says where it comes from.
Parameter length_parameter(std::string derived = {});

/// "fraction", in [0, max].
Parameter fraction_parameter(std::string help, double max = 1);

/// "seed". To declare it makes a family random.
Parameter array_seed_parameter();

/// "n", if it is given.
std::optional<Index> given_length(const Settings& settings);

/// Throws ParameterError if "n" is given and is not `size`, the length that `source` fixes.
void require_length(const Settings& settings, Index size, const std::string& source);

inline Random array_randomness(const Settings& settings) {
  return Random(static_cast<std::uint64_t>(settings.integer("seed")));
}

}  // namespace sublis::detail
