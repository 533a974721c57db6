// Every constant here was tuned by measurement. None comes with a proof.

#include <algorithm>
#include <cmath>

#include "presets/variant.hpp"

namespace sublis::detail {

void apply_practical_preset(Variant variant, Settings& s) {
  const double delta = s.real("delta");
  const double effort = 0.05 / delta;
  const bool phases = variant == Variant::improved;

  // A line that hides behind k nested decoys, each denser than itself, has less than 2^-k of the
  // points. `guided` sees through as many as it has levels, so a line beyond that has under 1/32.
  derive(s, "levels", variant == Variant::guided ? 4 : 5);
  derive(s, "scoring", "weighted");
  // So many walks are all but sure to meet a part of the array that holds more than delta of it.
  derive(s, "samples", as_count(64 * effort));
  derive(s, "inner_samples", 1);
  derive(s, "standard_error", delta / 6);
  // Without a target the sample always grows to its cap, and no budget ends it early.
  const bool has_target = s.real("standard_error") > 0;
  const double samples = s.real("samples");
  derive(s, "max_samples",
         as_count(has_target ? std::max(16 * samples, 4096 * effort) : 4 * samples));

  // A splitter that sits inside an obstacle too small for the sample to show costs about one
  // stratum of LIS, so the sample grows as 1 / delta. The slack is less than one sampled point.
  // Candidates are few, since each is a chance for an unsafe one to pass by luck.
  derive(s, "splitter_search", "shared");
  derive(s, "splitter_samples", as_count(std::max(16.0, 128 * effort)));
  const double splitter_samples = s.real("splitter_samples");
  derive(s, "splitter_check", as_count(4 * splitter_samples));
  derive(s, "splitter_halvings", 2);
  derive(s, "survey_points", std::min(most_survey_points, as_count(128 * effort)));
  derive(s, "splitter_candidates", 6);
  derive(s, "strip_samples", 1.0);
  derive(s, "splitter_slack", 0.5 / splitter_samples);
  derive(s, "splitter_balance", 1.0 / 32);
  derive(s, "violation_share", std::min(0.25, delta / 2));
  derive(s, "width_threshold", 4 * splitter_samples);
  if (phases) {
    derive(s, "slack_growth", 2.0);
    derive(s, "balance_growth", 2.0);
    derive(s, "max_balance", 0.25);
  }

  // The grid has to resolve the obstacle that the splitter's sample only just noticed. Only a
  // larger ratio of the two samples gives it more points of that obstacle to choose by.
  const double finer = std::sqrt(std::max(1.0, effort));
  derive(s, "grid_search", "lazy");
  derive(s, "grid_samples", as_count(std::min(1e7, 16 * finer * splitter_samples)));
  derive(s, "top_grid_samples", std::min(1e7, 8 * s.real("grid_samples")));
  derive(s, "first_grid_share", 0.25);
  derive(s, "chain_check", 0.4);
  // The corners of a narrower probe would cut off much of a true line that runs close to the chain.
  derive(s, "grid_piece", 32);
  derive(s, "contest_error", delta / 4);
  derive(s, "contest_queries", 6e4 * effort * effort);
  derive(s, "inner_scale", std::min(0.5, 32 * effort / samples));
  // The phases of `improved` end at gamma = alpha, so there alpha also limits what a splitter
  // loses.
  derive(s, "grid_precision", phases ? std::min(0.5, 1 / splitter_samples) : 1.0 / 32);
  // A round refutes one chain, and at most 1 / delta chains are long enough to hide one that
  // matters.
  derive(s, "grid_rounds", as_count(1 / delta));
  derive(s, "negligible_share", delta / 6);
  derive(s, "net_precision", 0.25);
  derive(s, "net_confidence", 4.0);
  derive(s, "narrow_solver", "patience");
  derive(s, "exact_width", std::max(s.real("width_threshold"), 4096 * effort * finer));
}

double top_sample_queries(const Settings& resolved) {
  if (resolved.contains("query_budget")) return resolved.real("query_budget");
  if (resolved.text("preset") != "practical" || resolved.real("standard_error") == 0)
    return query_budget_parameter().max;
  const double effort = 0.05 / resolved.real("delta");
  return std::max(4.8e5 * resolved.real("samples"), 3e4 * resolved.real("max_samples")) * effort *
         std::max(1.0, effort);
}

}  // namespace sublis::detail
