#include "algorithms/variant.hpp"

#include <cmath>

#include "bounds/lower_bound.hpp"
#include "procedures/classifier.hpp"

namespace sublis::detail {
namespace {

bool is_paper(const Settings& settings) { return settings.text("preset") == "paper"; }

/// Whether every parameter has the value that the paper's formulas give it.
bool follows_formulas(Variant variant, const Settings& resolved, Index n) {
  Settings formulas;
  for (const char* input : {"preset", "delta", "repeats", "tau", "c1", "c2"}) {
    if (const Setting* value = resolved.find(input)) formulas.set(input, *value);
  }
  apply_paper_preset(variant, formulas, n);
  return to_text(checked(variant_parameters(variant), formulas)) == to_text(resolved);
}

Forecast variant_forecast(Variant variant, const Settings& resolved, Index n) {
  const Tuning tuning = variant_tuning(variant, resolved);
  const double repeats = resolved.real("repeats");
  if (!is_paper(resolved)) return practical_forecast(tuning, n, repeats);
  Forecast forecast = paper_forecast(tuning, n, repeats);
  if (!follows_formulas(variant, resolved, n)) {
    forecast.accuracy = "none: overrides take the parameters outside the paper's proof";
  } else if (variant == Variant::basic) {
    forecast.accuracy =
        "proved: within tau * loss + 5 n / (tau log n), for large enough n and c1, with high "
        "probability";
  } else {
    forecast.accuracy =
        "proved: within tau * loss + delta n / 2, for large enough c2, with probability 3/4";
  }
  return forecast;
}

/// The practical preset, with delta halved and one more level each time. Other overrides are
/// dropped, since they may be what holds the estimate down.
std::optional<Settings> stronger(Variant variant, const Settings& resolved, int times) {
  const double delta = std::ldexp(resolved.real("delta"), -times);
  if (delta < delta_parameter().min) return std::nullopt;
  Settings preset = {{"delta", delta}};
  apply_practical_preset(variant, preset);
  const Index levels = is_paper(resolved) ? 0 : resolved.integer("levels");
  return Settings{
      {"delta", delta},
      {"levels", std::min(most_levels, std::max(levels, preset.integer("levels")) + times)}};
}

/// BasicMain or ImprovedMain: fix the parameters, then call ApproxLIS on the universe.
Algorithm main_procedure(Variant variant, std::string name, std::string help) {
  return {
      .name = std::move(name),
      .help = std::move(help),
      .parameters = variant_parameters(variant),
      .resolve =
          [variant](Settings settings, Index n) {
            if (is_paper(settings)) {
              apply_paper_preset(variant, settings, n);
            } else {
              apply_practical_preset(variant, settings);
            }
            return settings;
          },
      .forecast = [variant](const Settings& resolved,
                            Index n) { return variant_forecast(variant, resolved, n); },
      .run =
          [variant](Job& job) {
            const auto classifier = std::make_shared<Classifier>(
                job.array, variant_tuning(variant, job.parameters), job.random, job.threads);
            job.result.estimate = job.lower != nullptr ? job.lower->estimate_with(classifier)
                                                       : classifier->estimate();
            job.tally.add(classifier->tally());
          },
      .tuning = [variant](const Settings& resolved) { return variant_tuning(variant, resolved); },
      .target =
          Target{.tolerance =
                     [](const Settings& resolved, double) {
                       return Tolerance{resolved.real("delta"), resolved.real("delta")};
                     },
                 .stronger = [variant](const Settings& resolved,
                                       int times) { return stronger(variant, resolved, times); }}};
}

}  // namespace

Algorithm basic_algorithm() {
  return main_procedure(Variant::basic, "basic",
                        "the paper's BasicMain: a failed search for a splitter ends the splitting");
}

Algorithm improved_algorithm() {
  return main_procedure(
      Variant::improved, "improved",
      "the paper's ImprovedMain: a failed search starts a phase that tolerates more violations");
}

Algorithm guided_algorithm() {
  return main_procedure(
      Variant::guided, "guided",
      "our variant of basic, not in the paper: levels only look ahead, so they never run out");
}

}  // namespace sublis::detail
