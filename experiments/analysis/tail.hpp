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

inline bool have_same_seeds(CellPair cells) {
  return cells.before->first_seed == cells.after->first_seed;
}

/// Whether a mishap has spread, if it newly befell `gained` runs of the cell and left `spared`.
inline bool has_spread(CellPair cells, std::size_t gained, std::size_t spared) {
  return gained > (have_same_seeds(cells) ? 1 : 2) * spared;
}

}  // namespace sublis::experiments
