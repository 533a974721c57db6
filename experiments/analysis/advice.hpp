#pragma once

#include <cstdint>
#include <optional>

#include "analysis/binomial.hpp"

namespace sublis::experiments {

/// A new test of a claim, on trials that share nothing with the earlier ones.
struct Retest {
  std::int64_t trials = 0;
  double confidence = 0;
};

/// How to go on with a claim that may be true but is not shown. At most one member is set.
struct Advice {
  std::optional<std::int64_t> trials;  ///< Add trials, up to this many.
  std::optional<Retest> retest;
};

/// For a `rate` whose lower bound is below `probability`. However often the advice is followed, a
/// false claim passes with a chance of at most 1 - `confidence` in all.
Advice advice_after(Rate rate, double probability, double confidence);

}  // namespace sublis::experiments
