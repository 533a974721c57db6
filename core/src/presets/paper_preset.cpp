// The formulas of BasicMain and ImprovedMain, taken literally. Logarithms are to base 2.

#include <algorithm>
#include <cmath>

#include "presets/variant.hpp"

namespace sublis::detail {
namespace {

void apply_basic_formulas(Settings& s, double log_n) {
  // The proof needs `least_c1`, at which the longest array that can be run is far shorter.
  derive(s, "c1", 1.0);
  const double scale = s.real("c1") * log_n;
  derive(s, "samples", as_count(10 * std::pow(log_n, 4)));
  derive(s, "splitter_slack", 1 / std::pow(scale, 3));
  derive(s, "splitter_balance", 1 / scale);
  derive(s, "grid_precision", std::min(0.5, s.real("splitter_slack")));
  derive(s, "width_threshold", 1 / s.real("splitter_balance"));
}

void apply_improved_formulas(Settings& s, double log_n) {
  derive(s, "c2", least_c2);
  const double secondary_error = s.real("delta") / 2;
  derive(s, "error_controller", std::max(s.real("c2"), s.real("levels") / secondary_error));
  const double psi = s.real("error_controller");
  derive(s, "samples", as_count(100 * std::pow(psi, 3)));
  derive(s, "grid_precision", std::min(0.5, 1 / std::pow(s.real("c2") * psi, 4)));
  derive(s, "width_threshold", 1 / s.real("grid_precision"));
  derive(s, "splitter_slack", s.real("grid_precision") / std::pow(log_n, 4));
  derive(s, "splitter_balance", std::min(0.5, std::pow(s.real("splitter_slack"), 0.25)));
  derive(s, "slack_growth", 16.0);
  derive(s, "balance_growth", 2.0);
  derive(s, "max_balance", 0.5);
}

}  // namespace

double paper_log(Index n) { return std::log2(std::max(4.0, static_cast<double>(n))); }

void apply_paper_preset(Variant variant, Settings& s, Index n) {
  const double log_n = paper_log(n);
  derive(s, "tau", s.real("delta") / 2);
  derive(s, "levels", as_count(4 / s.real("tau")));
  if (variant == Variant::basic) {
    apply_basic_formulas(s, log_n);
  } else {
    apply_improved_formulas(s, log_n);
  }
  derive(s, "inner_samples", s.integer("samples"));
  derive(s, "splitter_candidates", as_count(10 * log_n * log_n / s.real("splitter_balance")));
  derive(s, "strip_samples", 10 * log_n * log_n);

  const double alpha = s.real("grid_precision");
  derive(s, "exact_width", std::round(1e6 / alpha) / 1e6);
  derive(s, "net_precision", std::max(1e-100, alpha * alpha / 2));
  derive(s, "net_confidence", 2 * log_n * log_n);
  switch_departures_off(variant, s);
}

void switch_departures_off(Variant variant, Settings& s) {
  derive(s, "scoring", "index");
  derive(s, "max_samples", s.integer("samples"));
  derive(s, "standard_error", 0.0);
  derive(s, "violation_share", 0.0);
  derive(s, "splitter_search", "separate");
  derive(s, "grid_search", "exhaustive");
  derive(s, "narrow_solver", "grid");
  derive(s, "survey_points", 0);
  derive(s, "first_grid_share", 1.0);
  derive(s, "chain_check", 0.0);

  // These matter only if a departure is switched on, and then take their practical values.
  Settings practical{{"delta", s.real("delta")}, {"samples", s.integer("samples")}};
  apply_practical_preset(variant, practical);
  for (const char* name : {"splitter_samples", "splitter_check", "splitter_halvings",
                           "contest_error", "contest_queries", "grid_samples", "top_grid_samples",
                           "grid_piece", "inner_scale", "grid_rounds", "negligible_share"}) {
    derive(s, name, *practical.find(name));
  }
}

}  // namespace sublis::detail
