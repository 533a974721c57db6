#pragma once

#include <span>
#include <vector>

#include "analysis/measures.hpp"
#include "analysis/pairing.hpp"

// A few bad runs hardly move a mean, and no test could find them significant. So these rules ask
// only whether the old runs of the cell give a reason to expect them.

namespace sublis::experiments {

/// The new runs that miss the old algorithm's tolerance, and by more than chance explains. The
/// worst comes first.
std::vector<const Outcome*> newly_far_off(CellPair cells, std::span<const RunPair> runs);

/// Whether a mishap has spread, if it newly befell `gained` runs of the cell and left `spared`.
bool has_spread(const Measure& mishap, CellPair cells, std::size_t gained, std::size_t spared);

}  // namespace sublis::experiments
