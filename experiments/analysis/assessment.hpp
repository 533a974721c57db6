#pragma once

#include <span>
#include <string>
#include <string_view>

#include "analysis/advice.hpp"
#include "analysis/claim.hpp"

namespace sublis::experiments {

/// Where the cells of a claim differ, the last of these that one of them has is the claim's.
enum class Ruling { pass, too_few_trials, not_shown, poor_fit, no_data, fail, no_match };

std::string_view ruling_name(Ruling ruling);

/// What one cell, pair of cells or series shows of a claim.
struct Assessment {
  Ruling ruling = Ruling::pass;
  std::string reason;
  double badness = 0;  ///< Among assessments with one ruling, the worst gives the claim's reason.
  Advice advice;
  std::optional<double> value;  ///< Of an exponent: the end of its interval that is the worse.

  [[nodiscard]] std::pair<Ruling, double> rank() const { return {ruling, badness}; }
};

Assessment short_of_trials(const std::string& reason, std::int64_t needed);

/// Whether a success has at least that `probability`. `seen` starts the reason.
Assessment rate_assessment(Rate rate, double probability, double confidence, std::string seen);

/// Whether the mean of the metric is within the claim's bounds. Every run ended with one of
/// `values`.
Assessment mean_assessment(const Claim& claim, std::span<const double> values);

/// Whether the exponent of `model` is within the claim's bounds.
Assessment model_assessment(const Claim& claim, const GrowthModel& model);

}  // namespace sublis::experiments
