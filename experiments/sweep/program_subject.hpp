#pragma once

#include "sweep/sweep.hpp"

namespace sublis::experiments {

// A subject whose generator is a program. Each run starts it anew, so that a failure stays with
// its run.

/// Starts the program once, to learn the length. If that fails, the length asked for is assumed.
void resolve_program(Subject& subject, const Site& site);

/// Starts the program for `run`, and sets its instance and any `failure`.
void start_program(const Subject& subject, const Site& site, Run& run);

}  // namespace sublis::experiments
