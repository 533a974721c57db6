#include "analysis/assessment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "analysis/mean_test.hpp"

namespace sublis::experiments {
namespace {

/// One of the two bounds on a mean. With `sign` -1 it is the lower one, tested on the negated
/// values.
Assessment mean_side(const Claim& claim, std::span<const double> values, double mean, double sign,
                     double bound) {
  std::vector<double> turned;
  for (const double value : values) turned.push_back(sign * value);
  const double natural = sign > 0 ? claim.metric->most : -claim.metric->least;
  const double ceiling = std::min(natural, claim.cap.value_or(natural));
  const MeanTest test(std::move(turned), ceiling, 1 - claim.confidence);
  const double shown = sign * test.least_bound() + 0.0;  // Never -0.
  const std::string reason = fmt::format(
      "In the worst cell the mean of {} runs is {:.4g}, so the true mean{} is at {} {:.4g} with "
      "{:g}% confidence.",
      values.size(), mean,
      ceiling < natural ? fmt::format(" of values cut off at {:g}", sign * ceiling) : "",
      sign > 0 ? "most" : "least", shown, 100 * claim.confidence);
  const double badness = sign * (shown - bound);
  if (test.shows(sign * bound)) return {Ruling::pass, reason, badness};
  if (const std::optional<std::int64_t> needed = test.values_needed(sign * bound))
    return short_of_trials(reason, *needed);
  if (sign * mean > sign * bound) return {Ruling::fail, reason, badness};
  return {
      Ruling::fail,
      reason + " No sweep can show a bound so near the mean; loosen it, or claim it of every run.",
      badness};
}

}  // namespace

std::string_view ruling_name(Ruling ruling) {
  constexpr std::array names = {"pass",    "too_few_trials", "not_shown", "poor_fit",
                                "no_data", "fail",           "no_match"};
  return names.at(static_cast<std::size_t>(ruling));
}

Assessment short_of_trials(const std::string& reason, std::int64_t needed) {
  return {Ruling::too_few_trials,
          fmt::format("{} The claim needs {} trials.", reason, needed),
          static_cast<double>(needed),
          {.trials = needed}};
}

Assessment rate_assessment(Rate rate, double probability, double confidence, std::string seen) {
  const double lower = rate.lower(1 - confidence);
  std::string reason = std::move(seen) +
                       fmt::format(", so the probability is at least {:.3f} with {:g}% confidence.",
                                   std::floor(1000 * lower) / 1000, 100 * confidence);
  if (lower >= probability) return {Ruling::pass, reason, -lower};
  const Advice advice = advice_after(rate, probability, confidence);
  if (advice.trials) return short_of_trials(reason, *advice.trials);
  if (!advice.retest) return {Ruling::fail, reason, -rate.share()};
  reason += fmt::format(
      " Adding trials now would raise the risk of a false pass. To keep it, judge the claim "
      "anew with another seed, {} trials and confidence {}.",
      advice.retest->trials, advice.retest->confidence);
  return {Ruling::not_shown, reason, static_cast<double>(advice.retest->trials), advice};
}

Assessment mean_assessment(const Claim& claim, std::span<const double> values) {
  const double mean =
      std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  const double largest =
      std::ranges::max(values, {}, [](double value) { return std::fabs(value); });
  if (claim.cap && std::fabs(largest) > *claim.cap) {
    return {Ruling::fail,
            fmt::format("A run has the value {:.4g}, so {:g} is no cap.", largest, *claim.cap),
            std::numeric_limits<double>::max()};
  }
  // A false claim is false on one side, so each side may take the whole risk.
  std::vector<Assessment> sides;
  if (claim.at_most) sides.push_back(mean_side(claim, values, mean, 1, *claim.at_most));
  if (claim.at_least) sides.push_back(mean_side(claim, values, mean, -1, *claim.at_least));
  return std::ranges::max(sides, {}, &Assessment::rank);
}

Assessment model_assessment(const Claim& claim, const GrowthModel& model) {
  std::string reason = fmt::format(
      "In the worst series the exponent is {:.3g}, and from {:.3g} to {:.3g} with {:g}% "
      "confidence.",
      model.exponent, model.lower, model.upper, 100 * claim.confidence);
  std::vector<double> ends = {model.lower, model.upper};
  if (model.poor) {  // Then no one exponent describes the series, so each step must do.
    ends.insert(ends.end(), {model.least_slope, model.most_slope});
    reason += fmt::format(
        " But the fit is poor: it is off by a factor of {:.2f}, and from one size to the next "
        "the exponent ranges from {:.3g} to {:.3g}.",
        std::exp(model.misfit), model.least_slope, model.most_slope);
  }
  const double end = std::ranges::max(ends, {}, [&](double one) { return claim.excess(one); });
  const Ruling otherwise = model.poor ? Ruling::poor_fit : Ruling::fail;

  return {.ruling = claim.excess(end) <= 0 ? Ruling::pass : otherwise,
          .reason = reason,
          .badness = claim.excess(end),
          .value = end};
}

}  // namespace sublis::experiments
