#pragma once

#include "search/candidate.hpp"

namespace sublis::experiments {

/// A simpler sketch must keep this share of the mean score that the sketch began with.
inline constexpr double kept_score = 0.85;

/// Every sketch that is one step simpler, the smallest first: a part is dropped, takes the place of
/// the whole around it, or becomes `sorted`.
std::vector<Sketch> simpler_sketches(const Sketch& sketch);

/// Simplifies the sketch until no such step keeps the mean score of the candidate's runs. Where
/// that is above `known`, a score that was at hand before the search, only the gain may wane.
Sketch shrunk(Evaluator& evaluator, const Candidate& candidate, double known = 0);

}  // namespace sublis::experiments
