#pragma once

#include <string>

#include "analysis/comparison.hpp"

namespace sublis::experiments {

/// Why the comparison fails, and what to do.
std::string objection_text(const Objection& objection);

/// Only the cause, of one about an unfinished sweep.
std::string lack_text(const Objection& objection);

}  // namespace sublis::experiments
