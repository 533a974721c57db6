// Which parameter bears on which cause of loss.

#include <algorithm>
#include <cmath>

#include "presets/parameters.hpp"
#include "procedures/tuning.hpp"
#include "sublis/detail/algorithm.hpp"
#include "sublis/detail/diagnosis.hpp"

namespace sublis::detail {
namespace {

/// A parameter that bears on a cause.
struct Knob {
  const char* name;
  double factor;  ///< One step towards less loss.
  bool applies = true;
  bool leads = false;  ///< It is the one to turn where the user has weakened none.
};

std::vector<Knob> splitter_knobs(const Tuning& tuning) {
  const bool shared = tuning.shared_sample;
  const bool tolerant = tuning.mu(tuning.levels) > 0.05;
  return {{"violation_share", 0.25, true, tolerant},
          {"levels", 2, tuning.violation_share == 0},  // The paper's mu falls with the level.
          {"splitter_samples", 4, shared, !tolerant},
          {"splitter_slack", 0.5, true, !tolerant && !shared},
          {"splitter_check", 4, shared},
          {"survey_points", 4, shared && tuning.survey_points > 0},
          {"strip_samples", 4, !shared},
          {"slack_growth", 0.5, tuning.phases},
          {"grid_precision", 0.5, tuning.phases && tuning.lazy_grid}};
}

std::vector<Knob> grid_knobs(const Tuning& tuning, const Diagnosis& diagnosis) {
  const double rows = diagnosis.between_rows;
  const double columns = diagnosis.between_columns;
  const double choice = diagnosis.total[Cause::grid] - rows - columns;
  const bool wide = columns > std::max(rows, choice);
  const bool coarse = wide || rows >= choice;
  const bool lazy = tuning.lazy_grid;
  // Each corner loses up to a row, so further columns need further rows.
  return {{"grid_precision", 0.5, true, wide},
          {"net_precision", 0.5, !lazy, coarse},
          {"inner_samples", 4, !lazy, !coarse},
          {"contest_error", 0.25, lazy, !wide},
          {"grid_samples", 4, lazy, !wide},
          {"top_grid_samples", 4, lazy},
          {"splitter_samples", 4, lazy},
          {"exact_width", 4},
          {"first_grid_share", 4, lazy},
          {"grid_piece", 2, lazy},
          {"grid_rounds", 2, lazy},
          {"contest_queries", 4, lazy}};
}

std::vector<Knob> knobs_of(Cause cause, const Tuning& tuning, const Diagnosis& diagnosis) {
  switch (cause) {
    case Cause::splitter:
      return splitter_knobs(tuning);
    case Cause::grid:
      return grid_knobs(tuning, diagnosis);
    case Cause::levels:
      return {{"levels", 1 + 1.0 / std::max(1, tuning.levels), true, true}, {"exact_width", 4}};
    case Cause::given_up:
      return {{"negligible_share", 0.25, true, true},
              {"grid_samples", 4, true, tuning.negligible_share == 0},
              {"top_grid_samples", 4},
              {"exact_width", 4}};
    case Cause::sampling:
      break;
  }
  return {{"samples", 4, true, true}, {"max_samples", 4}};
}

/// The value in force: a `violation_share` of 0 stands for the paper's.
double value_of(const Plan& plan, const Knob& knob) {
  if (std::string_view(knob.name) != "violation_share") return plan.parameters.real(knob.name);
  const Tuning tuning = plan.algorithm->tuning(plan.parameters);
  return tuning.mu(tuning.levels);
}

/// The defaults to go back to. Those of `paper` cannot be run, and the grid of `practical` does not
/// suit the exhaustive search, so `literal` stands in for them.
Plan baseline(const Plan& plan, Index n, Cause cause) {
  const bool practical = plan.parameters.text("preset") == "practical" &&
                         (cause != Cause::grid || plan.parameters.text("grid_search") == "lazy");
  const std::string& name = plan.algorithm->name;
  if (practical) return make_plan(name, {{"delta", plan.parameters.real("delta")}}, n);
  return make_plan(name == "guided" ? "basic" : name, {{"preset", "literal"}}, n);
}

Settings stepped(const Plan& plan, const std::vector<Knob>& knobs) {
  Settings overrides;
  for (const Knob& knob : knobs) {
    if (!knob.applies || !knob.leads) continue;
    const Parameter& declared =
        *std::ranges::find(plan.algorithm->parameters, knob.name, &Parameter::name);
    const double now = value_of(plan, knob);
    const double next = std::clamp(now * knob.factor, declared.min, declared.max);
    if (next == now) continue;
    overrides.set(knob.name, declared.type == ParameterType::integer ? Setting(as_count(next))
                                                                     : Setting(next));
  }
  return overrides;
}

}  // namespace

Settings weakened(const Plan& plan, const Settings& given, Index n, Cause cause) {
  const Plan preset = baseline(plan, n, cause);
  Settings overrides;
  for (const Knob& knob : knobs_of(cause, plan.algorithm->tuning(plan.parameters), {})) {
    if (!knob.applies || !given.contains(knob.name)) continue;
    const double gain = value_of(preset, knob) - value_of(plan, knob);
    if (gain * (knob.factor - 1) > 0) overrides.set(knob.name, *preset.parameters.find(knob.name));
  }
  return overrides;
}

Settings advice(const Plan& plan, const Settings& given, Index n, const Diagnosis& diagnosis) {
  const std::optional<Cause> cause = diagnosis.total.largest();
  if (!cause) return {};
  Settings back = weakened(plan, given, n, *cause);
  if (!back.entries().empty()) return back;
  // A budget scales every sample, and so undoes a step of any of them.
  if (const double budget = query_budget(plan.parameters);
      budget != Limits::none && *cause != Cause::levels) {
    return {{"query_budget", 4 * budget}};
  }
  return stepped(plan, knobs_of(*cause, plan.algorithm->tuning(plan.parameters), diagnosis));
}

}  // namespace sublis::detail
