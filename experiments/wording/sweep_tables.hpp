#pragma once

#include <string>

#include "analysis/summary.hpp"
#include "sweep/sweep.hpp"
#include "sweep/swept_axes.hpp"

namespace sublis::experiments {

/// Such as "block_decreasing block=2 n=2^40".
std::string instance_title(const Combination& given, Index n);

/// The same, followed by the algorithm.
std::string cell_title(const Cell& cell);

/// Such as "120 runs (12 cells x 10 trials)".
std::string sweep_size_text(const Sweep& sweep);

/// Every cell with all its resolved parameters, one a line.
std::string cells_text(const Sweep& sweep);

/// Such as "algorithms[0] sweeps delta (0.1, 0.2), which also changes samples (400, 100)."
std::string axis_text(const SweptAxis& axis);

/// A short table of results: a row for each cell or, in a large sweep, for all sizes of one.
std::string summary_table(const Sweep& sweep, const Summary& summary);

}  // namespace sublis::experiments
