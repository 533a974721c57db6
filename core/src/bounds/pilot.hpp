#pragma once

#include <optional>

#include "bounds/source.hpp"
#include "bounds/term.hpp"

namespace sublis::detail {

/// What the terms of the design that a pilot chooses may cost, and what they are to achieve.
struct PilotBrief {
  double reads = 0;
  double goal = 0;       ///< The bound on the loss 1 - LIS / n that would be enough.
  double tolerance = 0;  ///< The run's target error, as a share of n.
  double risk = 0;
  double variance = 0;  ///< Of the terms so far.
};

struct ChosenDesign {
  Design design;
  Source losses;  ///< Each term is 1 - Y, for a fresh sample of the design.
};

/// Tries `holder`, if there is one, and then Cantor and tree designs from the smallest up, until
/// one reaches the goal with few reads. If none does, it races them for the one that promises most.
/// Returns null if that is the holder. It takes about half of `brief.reads`, or fewer.
///
/// Any choice is valid, since the pilot's own terms are never bet on.
std::optional<ChosenDesign> choose_design(const CountingOracle& array, const PilotBrief& brief,
                                          const Design& holder, Random random, int threads);

}  // namespace sublis::detail
