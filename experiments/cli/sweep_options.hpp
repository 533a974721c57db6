#pragma once

#include <vector>

#include "cli/arguments.hpp"
#include "workflows/sweep_request.hpp"

namespace sublis::experiments {

Option keep_stale_option();

/// --jobs, and its value, which is lowered where the memory has no room for so many threads.
Option jobs_option();
int given_jobs(const Arguments& arguments);

/// The options that `load_sweep` and `sweep_request` read: --out, --jobs, --set, --base,
/// --allow-commands and --fresh.
std::vector<Option> sweep_options();

/// The sweep of the config that is the command's first operand. Throws InputError.
Sweep load_sweep(const Arguments& arguments);

SweepRequest sweep_request(const Arguments& arguments, const Sweep& sweep);

}  // namespace sublis::experiments
