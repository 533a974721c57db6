#pragma once

#include <set>
#include <span>
#include <string>
#include <vector>

#include "analysis/claim.hpp"

namespace sublis::experiments {

/// Matches each of `cells` with `candidates` that have its instance and its order. It meets some
/// for each value of the `named` keys: those that differ from it in the fewest other keys that the
/// config sets for both, so that like meets like.
std::vector<Match> match_rivals(std::span<const Cell* const> cells,
                                std::span<const Cell* const> candidates,
                                const std::set<std::string>& named);

}  // namespace sublis::experiments
