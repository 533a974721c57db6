// When the paper's two theorems apply. docs/algorithms.md derives the conditions.

#include <algorithm>
#include <cmath>

#include "presets/variant.hpp"

namespace sublis::detail {
namespace {

/// The first parameter whose value is not the one that the paper's formulas give it. The theorems
/// on ApproxLIS hold for any t and any large Psi, so those two count as inputs.
std::optional<std::string> first_override(Variant variant, const Settings& resolved, Index n) {
  Settings formulas;
  for (const char* input :
       {"preset", "delta", "repeats", "tau", "c1", "c2", "levels", "error_controller"}) {
    if (const Setting* value = resolved.find(input)) formulas.set(input, *value);
  }
  apply_paper_preset(variant, formulas, n);
  const Settings expected = checked(variant_parameters(variant), formulas);
  for (const auto& [name, value] : expected.entries()) {
    if (to_text(value) != to_text(*resolved.find(name))) return name;
  }
  return std::nullopt;
}

/// The least whole Psi from C_2 up for which ApproxLIS errs as rarely as the lemma on tainted boxes
/// needs: 2 exp(-2 Psi) <= alpha^5 / (2 C_2).
double least_error_controller(double c2) {
  double psi = c2;
  while (2 * psi < 20 * std::log(c2 * psi) + std::log(4 * c2)) psi = std::floor(psi) + 1;
  return psi;
}

std::optional<std::string> unmet_condition(Variant variant, const Settings& resolved, Index n) {
  if (resolved.text("preset") != "paper") return "the proof needs the constants of preset 'paper'";
  if (const std::optional<std::string> name = first_override(variant, resolved, n)) {
    return "the proof needs the paper's value of " + *name;
  }
  if (query_budget(resolved) != Limits::none) return "the proof needs a run without a query_budget";
  const auto below = [&](const std::string& name, double least) -> std::optional<std::string> {
    if (resolved.real(name) >= least) return std::nullopt;
    return "the proof needs " + name + " >= " + short_text(least) + ", and it is " +
           short_text(resolved.real(name));
  };
  if (auto unmet = below("levels", 1)) return unmet;
  if (variant == Variant::basic) return below("c1", least_c1);
  if (auto unmet = below("c2", least_c2)) return unmet;
  return below("error_controller", least_error_controller(resolved.real("c2")));
}

}  // namespace

bool follows_formulas(Variant variant, const Settings& resolved, Index n) {
  return resolved.text("preset") == "paper" && !first_override(variant, resolved, n);
}

Coverage theorem_coverage(Variant variant, const Settings& resolved, Index n) {
  if (variant == Variant::guided) return {};
  if (const auto unmet = unmet_condition(variant, resolved, n)) return {false, *unmet};
  const bool basic = variant == Variant::basic;
  const double t = resolved.real("levels");
  const double additive = t / (basic ? paper_log(n) : resolved.real("error_controller"));
  std::string bound = "within " + short_text(4 / t) + " (n - LIS) + " + short_text(additive) + " n";
  bound += basic ? ", with a probability that tends to 1" : ", with probability at least 3/4";
  if (resolved.integer("repeats") > 1) bound += " in each repeat";
  if (additive >= 1) bound += "; that is n or more, so it says nothing";
  return {true, bound};
}

}  // namespace sublis::detail
