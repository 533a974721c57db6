#pragma once

#include <string>

#include "analysis/comparison.hpp"

namespace sublis::experiments {

/// What was paired and what was not, then a table of the significant changes.
std::string comparison_text(const FolderComparison& found);

}  // namespace sublis::experiments
