#pragma once

#include "procedures/paper/grid_chain.hpp"
#include "procedures/practical/lines/grid_sample.hpp"

namespace sublis::detail {

/// Corners on the points of `chain`, as few as keep each box within `widest` where it has points.
/// They lie in the scratch arena. Where a first sample was enough, no rival is near to lose by a
/// corner. So there is also one at each change of the chain's density, which keeps the walks even.
std::span<const Corner> cuts_along(Arena& scratch, const GridSample& sample, Chain chain,
                                   double widest);

/// The boxes between `cuts`, to be entered at `level`, each weighed by the points of `chain` that
/// it holds.
GridChain boxes_between(Worker& worker, const GridSample& sample, Chain chain,
                        std::span<const Corner> cuts, int level);

}  // namespace sublis::detail
