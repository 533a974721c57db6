#pragma once

#include <functional>
#include <map>
#include <vector>

#include "search/archive.hpp"

namespace sublis::experiments {

/// Where an exploration stood after one generation.
struct Milestone {
  std::int64_t evaluations = 0;
  double leader = 0;  ///< The mean score of the best candidate. Its luck is in it.
  std::int64_t kinds = 0;
};

struct Exploration {
  Archive archive;
  std::vector<Candidate> starts;  ///< Those of the quest, each with its first run.
  std::vector<Milestone> milestones;
  std::int64_t most_queries = 0;
  std::map<std::string, std::int64_t> stopped;  ///< The runs that did not finish, by cause.
};

/// Spends the quest's evaluations, a generation at a time, and calls `passed` after each. A
/// generation is drawn before any of it runs, so the number of threads changes nothing.
Exploration explore(Evaluator& evaluator, const std::function<void(const Exploration&)>& passed);

}  // namespace sublis::experiments
