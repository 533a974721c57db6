#pragma once

#include <optional>

#include "procedures/practical/lines/grid_sample.hpp"

namespace sublis::detail {

/// The spots with which a chain of this `size` is checked, if the loss that may be expected from
/// trusting it is `tolerated`. A check of m spots passes a chain that is false on a share p with
/// the probability (1 - p)^m, so that loss is about size / (e m).
Index spots_for(const Tuning& tuning, double size, double tolerated);

/// A spot check of `count` points, spread over a `part` of `chain`, each between its neighbours on
/// the chain. Returns the share that is in order, if it is so near 1 that the part is a true line.
/// That takes far fewer reads than probes do, but cannot tell a rough line from a false one.
std::optional<double> check_chain(Worker& worker, const GridSample& sample, Chain chain, Chain part,
                                  Index count, Random random);

}  // namespace sublis::detail
