#pragma once

#include "bounds/term.hpp"

namespace sublis::detail {

/// What the terms of one round of the upper bound may cost, and what they are to achieve.
struct Effort {
  double reads = 0;
  double margin = 0;  ///< More terms are pointless once the bound is this close to their mean.
  double risk = 0;
};

/// A pilot takes about this share of `Effort::reads`, on top of them.
inline constexpr double pilot_share = 0.25;

struct ChosenDesign {
  Design design;
  double reads_a_term = 1;
};

/// Races Cantor and tree designs of several sizes, and returns the one that promises the lowest
/// bound for `effort`. Any choice is valid, since the race's terms are then thrown away.
ChosenDesign choose_design(const CountingOracle& array, const Effort& effort, Random random,
                           int threads);

}  // namespace sublis::detail
