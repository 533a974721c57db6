#pragma once

#include "sweep/sweep.hpp"

namespace sublis::experiments {

// A subject whose generator is a program. Each run starts it anew, so that a failure stays with
// its run.

/// Starts the program to learn the length; if that fails, the length asked for is assumed. If it
/// states an LIS, `require_true_lis` starts it again.
void resolve_program(Subject& subject, const Site& site, Index exact_up_to);

/// Starts the program for `run`, and sets its instance and any `failure`.
void start_program(const Subject& subject, const Site& site, Run& run);

}  // namespace sublis::experiments
