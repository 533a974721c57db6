#pragma once

#include "algorithms/job.hpp"
#include "presets/variant.hpp"

namespace sublis::detail {

/// Runs a variant within `job.allowance()`. Arrays differ a thousandfold in what one effort costs,
/// so the practical preset is run at rising efforts, the *rungs*, each chosen by the cost of the
/// last. The other presets have only their own. What is left buys further walks on the top rung.
void climb_ladder(Variant variant, Job& job);

}  // namespace sublis::detail
