// `basic`, `improved` and `guided`, as entries of the registry.

#include <cmath>

#include "algorithms/job.hpp"
#include "algorithms/ladder.hpp"
#include "bounds/walks.hpp"
#include "presets/variant.hpp"
#include "procedures/main/classifier.hpp"

namespace sublis::detail {
namespace {

Settings apply_preset(Variant variant, Settings settings, Index n) {
  const std::string preset = settings.text("preset");
  if (preset == "paper") {
    apply_paper_preset(variant, settings, n);
    return settings;
  }
  for (const char* input : {"tau", "c1", "c2", "error_controller"}) {
    if (!settings.contains(input)) continue;
    throw ParameterError(input, "has an effect only with preset 'paper'");
  }
  (preset == "literal" ? apply_literal_preset : apply_practical_preset)(variant, settings);
  return settings;
}

std::string accuracy_of(const std::string& preset, const Coverage& theorem) {
  if (theorem.covers) return "proved: " + theorem.note;
  if (preset == "paper") return "none: these parameters are neither proved nor measured";
  if (preset == "literal") {
    return "measured, not proved: usually within 0.1 n on block-decreasing arrays and f' at the "
           "preset's own constants, whatever delta is; far lower on some other arrays";
  }
  return "measured, not proved: usually within delta * n at the default parameters, but further "
         "off on some arrays; the algorithm 'auto' proves its answer";
}

Forecast variant_forecast(Variant variant, const Settings& resolved, Index n) {
  const std::string& preset = resolved.text("preset");
  const auto cost = preset == "practical"                    ? practical_forecast
                    : follows_formulas(variant, resolved, n) ? worst_case_forecast
                                                             : one_obstacle_forecast;
  Forecast forecast = cost(variant_tuning(variant, resolved), n, resolved.real("repeats"));
  forecast.theorem = theorem_coverage(variant, resolved, n);
  forecast.accuracy = accuracy_of(preset, forecast.theorem);
  if (const double budget = query_budget(resolved); budget != Limits::none) {
    forecast.queries = budget;
    forecast.basis = "at most";
    forecast.accuracy = preset == "practical"
                            ? "measured, not proved: the error follows the query_budget, not delta"
                            : "none: the query_budget ends the sample, and the estimate is 0 if it "
                              "pays for no index";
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
  const Index levels = resolved.text("preset") == "paper" ? 0 : resolved.integer("levels");
  return Settings{
      {"delta", delta},
      {"levels", std::min(most_levels, std::max(levels, preset.integer("levels")) + times)}};
}

/// BasicMain or ImprovedMain, once the parameters are fixed: ApproxLIS on the universe.
void run_at(Variant variant, const Settings& parameters, Job& job) {
  Tuning tuning = variant_tuning(variant, parameters);
  tuning.top_queries *= job.top_share;
  const auto classifier = std::make_shared<Classifier>(job.array, tuning, job.random, job.threads);
  job.result.estimate =
      job.lower != nullptr ? estimate_and_bet(classifier, *job.lower) : classifier->estimate();
  job.tally.add(classifier->tally());
}

/// Whether the budget is best spent on the array as one narrow box, which leaves no error.
bool affords_one_box(const Job& job) {
  constexpr double widest = 0x1p26;  // Its tables take 1 GB.
  const Settings& given = job.parameters;
  return static_cast<double>(job.array.size()) <= std::min(job.allowance(), widest) &&
         given.text("narrow_solver") == "patience" && given.text("scoring") != "index";
}

void run_variant(Variant variant, Job& job) {
  if (job.allowance() == Limits::none) return run_at(variant, job.parameters, job);
  if (!affords_one_box(job)) return climb_ladder(variant, job);
  job.effort = job.parameters;
  for (const char* width : {"width_threshold", "exact_width"})
    job.effort->set(width, job.array.size());
  run_at(variant, *job.effort, job);
}

Algorithm main_procedure(Variant variant, std::string name, std::string help) {
  return {
      .name = std::move(name),
      .help = std::move(help),
      .parameters = variant_parameters(variant),
      .resolve = [variant](Settings settings,
                           Index n) { return apply_preset(variant, std::move(settings), n); },
      .forecast = [variant](const Settings& resolved,
                            Index n) { return variant_forecast(variant, resolved, n); },
      .run = [variant](Job& job) { run_variant(variant, job); },
      .tuning = [variant](const Settings& resolved) { return variant_tuning(variant, resolved); },
      .target =
          Target{
              .proved = [](const Settings& resolved,
                           Range bounds) { return near_both(bounds, resolved.real("delta")); },
              .tolerance = [](const Settings& resolved, double) { return resolved.real("delta"); },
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
