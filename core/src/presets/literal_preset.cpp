// The paper's procedures with no departure, and with constants small enough to run at n = 2^40.
// They were tuned on block-decreasing arrays, f and f'. None comes with a proof.

#include "presets/variant.hpp"

namespace sublis::detail {

void apply_literal_preset(Variant variant, Settings& s) {
  const bool phases = variant == Variant::improved;
  // A third level multiplies the cost of a nested obstacle by the number of grid boxes.
  derive(s, "levels", 2);
  derive(s, "samples", 1000);
  derive(s, "inner_samples", 64);

  // At mu = 2/5 a point off the centre passes as safe although most of the other side violates it,
  // so the candidates stay near the centre. They are many, since half may lie outside the box.
  derive(s, "splitter_balance", 0.4);
  derive(s, "splitter_candidates", 24);
  derive(s, "splitter_slack", phases ? 0.03 : 0.05);
  derive(s, "strip_samples", 0.2);
  derive(s, "width_threshold", 32.0);
  if (phases) {
    // As in the paper, gamma grows as the fourth power of rho, and rho has no cap.
    derive(s, "slack_growth", 2.0);
    derive(s, "balance_growth", 1.19);
    derive(s, "max_balance", 1.0);
  }

  // Where every top sample meets a grid, the cost grows as the fourth power of the rows.
  derive(s, "grid_precision", 1.0 / 6);
  derive(s, "net_precision", 0.2);
  derive(s, "net_confidence", 1.0);
  derive(s, "exact_width", s.real("width_threshold"));
  derive(s, "negligible_share", 0.0);
  switch_departures_off(variant, s);
}

}  // namespace sublis::detail
