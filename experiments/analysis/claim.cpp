#include "analysis/claim.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace sublis::experiments {

std::string Claim::statement() const {
  std::string text = metric->name;
  if (at_least && at_most) {
    text = fmt::format("{:g} <= {} <= {:g}", *at_least, text, *at_most);
  } else if (at_least) {
    text += fmt::format(" >= {:g}", *at_least);
  } else if (at_most) {
    text += fmt::format(" <= {:g}", *at_most);
  }
  if (probability) return fmt::format("{} with probability {}", text, *probability);
  return metric->kind == MetricKind::exponent ? text : text + " in every run";
}

std::optional<double> Claim::value_of(const Cell& cell, const Outcome& run) const {
  const std::optional<double> value = run.*metric->of_run;
  if (metric->kind != MetricKind::paper_bound || !value || *value == 0) return value;
  return *value / paper_bound(cell, run);
}

double Claim::paper_bound(const Cell& cell, const Outcome& run) const {
  const detail::Plan& plan = *cell.method.plan;
  const double tau = (bound_terms.contains("tau") ? bound_terms : plan.parameters).real("tau");
  const double for_loss = tau * run.true_distance.value_or(0);
  if (bound_terms.contains("delta")) return for_loss + bound_terms.real("delta");
  if (plan.algorithm->name != "basic") return for_loss + plan.parameters.real("delta") / 2;
  return for_loss + 5 / (tau * std::log2(std::max(2.0, static_cast<double>(cell.subject->size))));
}

double Claim::excess(double value) const {
  double most = -std::numeric_limits<double>::infinity();
  if (at_least) most = *at_least - value;
  if (at_most) most = std::max(most, value - *at_most);
  return most;
}

}  // namespace sublis::experiments
