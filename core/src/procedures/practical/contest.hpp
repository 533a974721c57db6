#pragma once

#include <span>

#include "procedures/paper/grid_chain.hpp"

namespace sublis::detail {

/// The lazy longest path through a section of a terminal box at `level`, whose sample has one index
/// for each `spacing`. Returns positions in the section, in the worker's scratch arena.
///
/// A point's weight is the LIS that it stands for, in units of `spacing`. It is 1 until measured,
/// so every rival starts out at its best. The heaviest chain is measured again and again, until one
/// wins that has been.
std::span<const Index> winning_chain(Worker& worker, const Section& section, double spacing,
                                     int level);

}  // namespace sublis::detail
