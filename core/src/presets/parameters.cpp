#include "presets/parameters.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>

namespace sublis::detail {

Parameter preset_parameter(bool in_paper) {
  Parameter preset{
      .name = "preset",
      .type = ParameterType::choice,
      .help =
          "tuned departures from the paper; its formulas; or its procedures with small constants",
      .choices = {"practical", "paper", "literal"},
      .fallback = "practical"};
  if (!in_paper) {
    preset.help = "where the defaults come from; the paper has no formulas for this algorithm";
    preset.choices.resize(1);
  }
  return preset;
}

Parameter delta_parameter() {
  return {.name = "delta",
          .help = "the additive error aimed at, as a share of n",
          .min = 0.001,
          .max = 1,
          .fallback = 0.05,
          .symbol = "delta"};
}

Parameter repeats_parameter() {
  return count_parameter("repeats", "independent runs, of which the median is reported", 1, 1e4);
}

Parameter count_parameter(std::string name, std::string help, Index fallback, double max) {
  return {.name = std::move(name),
          .type = ParameterType::integer,
          .help = std::move(help),
          .min = 1,
          .max = max,
          .fallback = fallback};
}

Index as_count(double value) {
  // The margin keeps a whole number that arithmetic left a shade too large from being rounded up.
  return static_cast<Index>(std::clamp(std::ceil(value - 1e-9), 1.0, double{max_size}));
}

std::string short_text(double number) {
  std::array<char, 16> text{};
  std::snprintf(text.data(), text.size(), "%.3g", number);
  return text.data();
}

}  // namespace sublis::detail
