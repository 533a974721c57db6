#include "analysis/advice.hpp"

#include <algorithm>
#include <cmath>

namespace sublis::experiments {
namespace {

/// Below this, a confidence is hard to write down.
constexpr double least_risk = 1e-9;

/// A confidence whose risk is `risk`, cut to two digits.
double confidence_within(double risk) {
  const double scale = std::pow(10, 1 - std::floor(std::log10(risk)));
  return (scale - std::floor(risk * scale)) / scale;
}

}  // namespace

Advice advice_after(Rate rate, double probability, double confidence) {
  const double risk = 1 - confidence;
  const std::optional<std::int64_t> fewest = trials_needed(1, probability, risk);
  if (!fewest || rate.share() <= probability) return {};
  // So few trials could not have passed, so it cost nothing to look at them.
  if (rate.count == rate.runs) return {.trials = fewest};

  // Any other test of the same trials would be a second chance. A new one gets what risk is left.
  const double left = risk - risk_spent(std::max(rate.runs, *fewest), probability, risk);
  if (left < least_risk) return {};
  const double stricter = confidence_within(left);
  // Trials that just do at the rate seen would fail every other time.
  const double cautious = (2 * rate.share() + probability) / 3;
  const std::optional<std::int64_t> trials = trials_needed(cautious, probability, 1 - stricter);
  if (!trials) return {};
  return {.retest = Retest{*trials, stricter}};
}

}  // namespace sublis::experiments
