#pragma once

#include <span>
#include <string>

#include "search/explore.hpp"
#include "search/finds.hpp"

namespace sublis::experiments {

/// A score with its unit, such as "error 0.132 n" or "48,000,000 queries".
std::string score_text(const Quest& quest, double score);

/// What a search found, for a reader.
std::string search_text(const Quest& quest, const Exploration& exploration,
                        std::span<const Find> finds);

}  // namespace sublis::experiments
