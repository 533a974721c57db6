#include "wording/plan_text.hpp"

#include <fmt/format.h>

#include "wording/record_text.hpp"
#include "wording/text.hpp"

namespace sublis::experiments {
namespace {

std::string resolved_parameters_text(const detail::Plan& plan) {
  if (plan.parameters.entries().empty()) return "It has no parameters.\n";
  Table table("llll", 0, /*wrap=*/true);
  table.add({"parameter", "symbol", "value", "meaning"});
  for (const detail::Parameter& parameter : plan.algorithm->parameters) {
    const Setting* value = plan.parameters.find(parameter.name);
    if (value == nullptr) continue;
    const auto* real = std::get_if<double>(&value->value());
    table.add({parameter.name, parameter.symbol,
               real != nullptr ? fmt::format("{:.6g}", *real) : detail::to_text(*value),
               parameter.help});
  }
  return table.text();
}

std::string forecast_text(const detail::Forecast& forecast, double size) {
  Table table("ll", 0, /*wrap=*/true);
  std::string cost = counted(forecast.queries, "read");
  if (size > 0) cost += fmt::format(", or {:.3g} n", forecast.queries / size);
  if (!forecast.basis.empty()) cost += " (" + forecast.basis + ")";
  table.add({"predicted cost", forecast.queries == 0 && size > 0 ? forecast.basis : cost});
  table.add({"accuracy", forecast.accuracy});
  table.add({"theorem", theorem_text(forecast.theorem)});
  if (forecast.refusal) table.add({"refused", *forecast.refusal});
  return table.text();
}

}  // namespace

std::string plan_text(const detail::Plan& plan, Index n) {
  const auto size = static_cast<double>(n);
  return wrapped(fmt::format("{} at n = {}: {}", plan.algorithm->name, count_text(size),
                             plan.algorithm->help)) +
         "\n\n" + resolved_parameters_text(plan) + '\n' + forecast_text(plan.forecast, size);
}

}  // namespace sublis::experiments
