#pragma once

#include "procedures/worker.hpp"

namespace sublis::detail {

/// For how many halvings, from a box of `width` down, the array is calm: its lines are so orderly
/// at these scales that any of their points would do as a splitter. The first call makes the one
/// survey of the run, a spot check of `survey_points` points of the whole array.
int calm_halvings(Worker& worker, Index width);

}  // namespace sublis::detail
