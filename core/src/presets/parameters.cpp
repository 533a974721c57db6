#include "presets/parameters.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>

#include "sublis/detail/algorithm.hpp"

namespace sublis::detail {
namespace {

constexpr double no_budget = 1e100;

}  // namespace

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

Parameter query_budget_parameter() {
  return {.name = "query_budget",
          .help = "the most reads that a run makes; its effort then follows from this",
          .min = 1,
          .max = no_budget,
          .derived = "none"};
}

double query_budget(const Settings& parameters) {
  const bool has_one =
      parameters.contains("query_budget") && parameters.real("query_budget") < no_budget;
  return has_one ? std::floor(parameters.real("query_budget")) : Limits::none;
}

double budget_of_a_repeat(const Settings& settings) {
  const double repeats = settings.contains("repeats") ? settings.real("repeats") : 1;
  return std::floor(query_budget(settings) / repeats);
}

Parameter samples_parameter(std::string help, const std::string& usual) {
  return {.name = "samples",
          .type = ParameterType::integer,
          .help = std::move(help),
          .min = 1,
          .max = most_samples,
          .derived = usual + ", or what query_budget pays for"};
}

void derive_samples(Settings& settings, Index usual, double reads) {
  const double budget = budget_of_a_repeat(settings);
  derive(settings, "samples", budget == Limits::none ? usual : most_samples);
  settings.set("samples", as_count(std::min(settings.real("samples"), std::floor(budget / reads))));
}

double hoeffding_margin(double terms, double log_means) {
  return std::sqrt((log_means + std::log(2 / proved_risk)) / (2 * terms));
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
