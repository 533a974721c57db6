// The efforts among which a run with a `query_budget` chooses.

#include <algorithm>
#include <cmath>

#include "presets/variant.hpp"

namespace sublis::detail {
namespace {

Settings practical_values(Variant variant, double delta) {
  Settings values = {{"delta", delta}};
  // A walk then takes a few hundred reads at any n. It holds no contest, and follows whichever
  // chain looks longest.
  if (delta > delta_parameter().max) {
    values = {{"delta", 1.0},           {"splitter_samples", 8},   {"splitter_check", 0},
              {"splitter_halvings", 4}, {"survey_points", 0},      {"violation_share", 0.1},
              {"width_threshold", 24},  {"exact_width", 24},       {"grid_samples", 24},
              {"top_grid_samples", 48}, {"first_grid_share", 1},   {"chain_check", 0},
              {"grid_rounds", 0},       {"negligible_share", 0.05}};
  }
  apply_practical_preset(variant, values);
  return values;
}

}  // namespace

Settings at_effort_of(Variant variant, const Settings& resolved, double delta) {
  const Settings from = practical_values(variant, resolved.real("delta"));
  const Settings to = practical_values(variant, delta);
  Settings scaled = resolved;
  for (const Parameter& parameter : variant_parameters(variant)) {
    const std::string& name = parameter.name;
    if (parameter.type == ParameterType::choice || !from.contains(name)) continue;
    const double value = std::clamp(resolved.real(name) / from.real(name) * to.real(name),
                                    parameter.min, parameter.max);
    scaled.set(name, parameter.type == ParameterType::integer ? Setting(std::llround(value))
                                                              : Setting(value));
  }
  return scaled;
}

}  // namespace sublis::detail
