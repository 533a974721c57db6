#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "config/json.hpp"
#include "search/sketch.hpp"
#include "sublis/limits.hpp"
#include "sublis/oracle.hpp"
#include "sweep/run.hpp"

namespace sublis::experiments {

/// An instance of a config, which a search tries first.
struct Start {
  std::string name;  ///< For messages.
  Sketch sketch;
};

/// What a search looks for, and where.
struct Quest {
  Settings algorithm;               ///< "name" and parameters, as in a config.
  std::string objective = "error";  ///< Or "queries", or "interval_width".
  std::string strategy = "climb";   ///< Or "random", which only draws from the same space.
  std::uint64_t seed = 1;
  Index n = 0;  ///< Of the random draws. A start and its variations have the start's length.
  std::vector<Start> starts;  ///< No two are the same.
  int depth = 6;              ///< The most nested obstacles; see `depth_of`.
  Limits limits{.queries = 4e8, .memory_mb = 1024};
  std::int64_t evaluations = 0;  ///< Of the exploration. Confirming and shrinking take more.
  int finds = 5;
  Site site;  ///< For the algorithm "command".

  /// The algorithm for arrays of this length. Throws InputError and ForbiddenProgram.
  [[nodiscard]] Method method(Index length) const;
  [[nodiscard]] bool needs_truth() const { return objective == "error"; }
  [[nodiscard]] bool needs_interval() const { return objective == "interval_width"; }
};

/// The shortest arrays that a search takes.
inline constexpr Index least_search_length = 64;

/// The largest power of two up to 2^44 at which the algorithm's forecast lies well within the
/// limit on queries. Throws InputError for a bad parameter.
Index affordable_length(const Quest& quest);

/// Why `sketch` lies outside the space of the search, if it does: it is too large, cannot be built,
/// or lacks an LIS that the objective needs. Thread-safe.
std::optional<std::string> objection(const Quest& quest, const Sketch& sketch);

/// All that decides the course of a search; that is, all but how far it goes.
Json quest_json(const Quest& quest);

}  // namespace sublis::experiments
