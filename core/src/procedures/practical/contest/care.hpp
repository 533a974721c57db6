#pragma once

#include "procedures/worker.hpp"

namespace sublis::detail {

/// `contest_error` and `contest_queries` for `box`. One that many of the top samples will enter
/// gets more care, since its mistakes do not average out.
double careful_error(const Worker& worker, const Box& box);
double careful_queries(const Worker& worker, const Box& box);

/// The effort within the probes that `worker` makes.
Effort probe_effort(const Worker& worker);

}  // namespace sublis::detail
