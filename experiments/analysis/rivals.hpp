#pragma once

#include <set>
#include <span>
#include <string>
#include <vector>

#include "analysis/claim.hpp"

namespace sublis::experiments {

/// Matches each of `cells` with the `candidates` that have its instance and its order. Of several,
/// it takes those that differ from it on the fewest axes of the sweep, so that like meets like. The
/// axes that are `exempt` do not count.
std::vector<Match> match_rivals(std::span<const Cell* const> cells,
                                std::span<const Cell* const> candidates,
                                const std::set<std::string>& exempt);

}  // namespace sublis::experiments
