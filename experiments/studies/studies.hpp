#pragma once

#include <cstdint>

#include "config/json.hpp"
#include "sublis/oracle.hpp"

// Each study returns its rows. docs/findings.md says what they show.

namespace sublis::experiments {

struct StudySize {
  Index trials = 1;    ///< Seeds for each setting.
  bool small = false;  ///< Shorter arrays and fewer levels, for a test.

  [[nodiscard]] static std::uint64_t seed(Index trial) { return 504'000 + trial; }
};

/// FindSplitter's unreliable calls against the size of its samples.
Json splitter_study(StudySize size);
/// What the best chain of a grid loses of an LIS, against alpha.
Json grid_study(StudySize size);
/// The points outside GridChain's chain against the unsafe ones in it.
Json dichotomy_study(StudySize size);
/// The exponent of log n in the queries against the number of levels, for both variants.
Json exponent_study(StudySize size);

}  // namespace sublis::experiments
