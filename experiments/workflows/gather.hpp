#pragma once

#include "analysis/summary.hpp"
#include "workflows/listener.hpp"

namespace sublis::experiments {

// The steps by which a sweep, a merge and a submission take up stored records.

/// Throws InputError at foreign or conflicting records, and the obstacle `if_stale` at stale ones
/// unless `keep_stale`. Returns how many stale ones are kept.
std::int64_t vet_records(const Holdings& holdings, bool keep_stale, Obstacle::Kind if_stale,
                         Listener& listener);

/// Leaves the chosen records in the folder's runs.jsonl, says what else was found, and sums them
/// up.
Summary keep_records(const ResultFolder& folder, const Holdings& holdings, Listener& listener);

}  // namespace sublis::experiments
