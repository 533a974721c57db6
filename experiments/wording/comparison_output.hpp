#pragma once

#include <string>

#include "analysis/comparison.hpp"

namespace sublis::experiments {

/// What was paired and what was not, then a table of the significant changes.
std::string comparison_text(const FolderComparison& found);

/// The same and the objections, with the fields that docs/claims.md describes.
Json comparison_json(const FolderComparison& found);

/// JUnit XML with a test case for the folders as a whole, and one for each cell.
std::string comparison_junit(const FolderComparison& found);

}  // namespace sublis::experiments
