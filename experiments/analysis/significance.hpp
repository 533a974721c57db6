#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace sublis::experiments {

/// With fewer, differences that are equal by chance would look like a certain change.
inline constexpr std::size_t least_pairs = 3;

inline constexpr double reach_confidence = 0.99;

struct PairedTest {
  double mean = 0;
  double p_value = 1;  ///< One-sided: of a mean so far out on the side where this one lies.
  double reach = 0;    ///< The true mean is at most `mean + reach`, with `reach_confidence`.
};

/// Student's test of whether `differences`, at least `least_pairs` of them, have mean 0. Their
/// order has no effect.
PairedTest paired_test(std::vector<double> differences);

/// Holm's correction, in the order of `p_values`. If all that are at most alpha are rejected, the
/// chance of any false rejection is at most alpha, however the tests depend on each other.
std::vector<double> holm_adjusted(std::span<const double> p_values);

}  // namespace sublis::experiments
