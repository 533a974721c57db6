#pragma once

#include "config/json.hpp"
#include "store/record.hpp"
#include "sublis/detail/trace.hpp"

namespace sublis::experiments {

/// The contents of a trace file. docs/results.md describes every field.
Json trace_json(const Record& record, const detail::Trace& trace);

}  // namespace sublis::experiments
