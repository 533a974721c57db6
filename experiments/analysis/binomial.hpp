#pragma once

#include <cstdint>
#include <optional>

namespace sublis::experiments {

/// The successes among independent trials.
struct Rate {
  std::int64_t count = 0;
  std::int64_t runs = 0;

  /// `runs` must not be 0.
  [[nodiscard]] double share() const {
    return static_cast<double>(count) / static_cast<double>(runs);
  }

  /// One-sided Clopper-Pearson bounds on the probability of a success. Each is wrong with
  /// probability at most `risk`.
  [[nodiscard]] double lower(double risk) const;
  [[nodiscard]] double upper(double risk) const;
};

/// Enough trials for `Rate::lower(risk)` to reach `probability` if a share `rate` of them succeeds;
/// the fewest, if that is all of them. Nothing if no sweep could hold so many.
std::optional<std::int64_t> trials_needed(double rate, double probability, double risk);

/// The chance that `Rate::lower(risk)` reaches `probability` after `runs` trials, if that is just
/// the chance of a success. Counts are whole numbers, so it is less than `risk`.
double risk_spent(std::int64_t runs, double probability, double risk);

}  // namespace sublis::experiments
