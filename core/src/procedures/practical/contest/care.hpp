#pragma once

#include "procedures/worker.hpp"

namespace sublis::detail {

/// The care that a contest in `box` deserves, from 1 up. A box that many of the top samples will
/// enter is worth more, since its mistakes do not average out.
double care(const Worker& worker, const Box& box);

/// `contest_error` and `contest_queries` for `box`, with that care.
double careful_error(const Worker& worker, const Box& box);
double careful_queries(const Worker& worker, const Box& box);

/// The effort within the probes of a contest in `box`.
Effort probe_effort(const Worker& worker, const Box& box);

}  // namespace sublis::detail
