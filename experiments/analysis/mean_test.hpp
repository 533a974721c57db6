#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace sublis::experiments {

/// Tests whether the mean of independent values is below a bound, if none can exceed a ceiling. It
/// assumes nothing else of their law, and its risk holds however often values are added and the
/// test is repeated. docs/proofs.md has the proof.
class MeanTest {
 public:
  /// `values` is not empty, and none is above `ceiling`. Their order has no effect.
  MeanTest(std::vector<double> values, double ceiling, double risk);

  /// Whether the mean is shown to be at most `bound`. If it is above, that happens with a chance of
  /// at most the risk.
  [[nodiscard]] bool shows(double bound) const { return shows_after(bound, 1); }

  /// The least bound that is shown, or a little more.
  [[nodiscard]] double least_bound() const;

  /// How many values like these would show `bound`, if a sweep can hold so many.
  [[nodiscard]] std::optional<std::int64_t> values_needed(double bound) const;

 private:
  /// `shows`, if each value had come `repeats` times.
  [[nodiscard]] bool shows_after(double bound, double repeats) const;

  std::vector<double> values_;
  double ceiling_;
  double risk_;
};

}  // namespace sublis::experiments
