#pragma once

#include <string>
#include <vector>

#include "cluster/submission.hpp"
#include "workflows/sweep_request.hpp"

namespace sublis::experiments {

/// Submits the shards that lack runs, and returns the jobs. Tasks that start before this returns
/// wait for the folder.
std::vector<std::string> submit_missing(const Sweep& sweep, const SweepRequest& request,
                                        Submission submission, Listener& listener);

}  // namespace sublis::experiments
