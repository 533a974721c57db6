#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "metrics/outcome.hpp"

namespace sublis::experiments {

/// A run of the old folder, and that of the same trial in the new.
struct RunPair {
  const Outcome* before = nullptr;
  const Outcome* after = nullptr;
};

/// Something by which two runs are compared. docs/claims.md defines each. Less is better.
struct Measure {
  enum class Kind {
    mishap,  ///< 1 if it befell the run, else 0.
    share,   ///< Of n.
    ratio    ///< The logarithm of a count, or of another positive number.
  };

  std::string_view name;
  Kind kind = Kind::share;
  std::optional<double> (*of)(const Outcome&) = nullptr;
  bool (*applies)(RunPair) = [](RunPair /*runs*/) { return true; };
  bool either_way = false;  ///< Nothing tells which way is better, so any change is worse.
  bool by_chance = false;   ///< A mishap that a sound algorithm has now and then.
  bool is_part = false;     ///< Of `total_queries`. It may rise if that falls.
};

/// The gravest first.
std::span<const Measure> measures();

/// It has no `of`, since only the other runs of a cell tell: see `newly_far_off`.
inline constexpr Measure far_off{.name = "far_off", .kind = Measure::Kind::mishap};

/// With `certify`, a run that meets a limit keeps the status `ok`.
inline bool was_stopped(const Outcome& run) {
  return run.status != Status::ok || run.certified == 0;
}

}  // namespace sublis::experiments
