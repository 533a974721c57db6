#pragma once

#include <optional>
#include <string>

#include "store/record.hpp"

namespace sublis::experiments {

/// A record whose status is `ok`, in words: the answer, how far it can be trusted, and what it
/// cost. `seconds` is the time to show.
std::string record_text(const Record& record, double seconds);

/// A line of progress for a run on `n` elements, with its interval so far if it has one.
std::string progress_text(std::int64_t reads, const std::optional<Interval>& interval, Index n);

/// Whether a theorem covers a run, and if not, why.
std::string theorem_text(const detail::Coverage& theorem);

}  // namespace sublis::experiments
