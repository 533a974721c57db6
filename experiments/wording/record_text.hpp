#pragma once

#include <string>

#include "store/record.hpp"

namespace sublis::experiments {

/// A record whose status is `ok`, in words: the answer, what it cost and how far it can be trusted.
std::string record_text(const Record& record);

/// A line of progress for the interval so far, on an array that is not empty.
std::string narrowing_text(const Interval& interval, Index n);

/// Whether a theorem covers a run, and if not, why.
std::string theorem_text(const detail::Coverage& theorem);

}  // namespace sublis::experiments
