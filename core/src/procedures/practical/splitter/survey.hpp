#pragma once

#include "procedures/worker.hpp"

namespace sublis::detail {

/// Whether a run on `n` elements has a survey.
bool has_survey(const Tuning& tuning, double n);

/// Makes the one survey of the run, unless that is done or turned off: a spot check of
/// `survey_points` points of the whole array.
void take_survey(Worker& worker);

/// For how many halvings, from a box of `width` down, the survey finds the array calm: its lines
/// are so orderly at these scales that any of their points would do as a splitter.
int calm_halvings(Worker& worker, Index width);

}  // namespace sublis::detail
