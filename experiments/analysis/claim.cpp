#include "analysis/claim.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

namespace sublis::experiments {

std::string Claim::statement() const {
  if (form == ClaimForm::contest) {
    return fmt::format("{} beats {}{} with probability {}", metric->name, rival,
                       factor == 1 ? "" : fmt::format(" by a factor of {:g}", factor.value_or(1)),
                       probability.value_or(1));
  }
  std::string text = metric->name;
  if (form == ClaimForm::mean) text = "mean " + text;
  if (quantile)
    text = (quantile == 0.5 ? "median " : fmt::format("{} quantile of ", *quantile)) + text;
  if (at_least && at_most) {
    text = fmt::format("{:g} <= {} <= {:g}", *at_least, text, *at_most);
  } else if (at_least) {
    text += fmt::format(" >= {:g}", *at_least);
  } else if (at_most) {
    text += fmt::format(" <= {:g}", *at_most);
  }
  if (probability && !quantile) return fmt::format("{} with probability {}", text, *probability);
  if (cap) return fmt::format("{} if no run can exceed {:g}", text, *cap);
  return form == ClaimForm::runs ? text + " in every run" : text;
}

std::vector<const Cell*> Claim::judged_cells() const {
  std::set<const Cell*> all(cells.begin(), cells.end());
  for (const Match& match : matches) {
    if (match.rival != nullptr) all.insert(match.rival);
  }
  return {all.begin(), all.end()};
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
  // A tie is no win, even at the factor 1.
  if (factor) return std::max(*factor, std::nextafter(1.0, 2.0)) - value;
  double most = -std::numeric_limits<double>::infinity();
  if (at_least) most = *at_least - value;
  if (at_most) most = std::max(most, value - *at_most);
  return most;
}

}  // namespace sublis::experiments
