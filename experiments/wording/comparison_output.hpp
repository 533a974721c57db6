#pragma once

#include <string>

#include "analysis/comparison.hpp"
#include "wording/replay.hpp"

namespace sublis::experiments {

// `replay` is for the new folder's runs.

/// What got worse and how to replay it, what is lost or in doubt, and then what got better.
std::string comparison_text(const FolderComparison& found, const Replay& replay);

/// The same and the objections, with the fields that docs/claims.md describes.
Json comparison_json(const FolderComparison& found, const Replay& replay);

/// JUnit XML with a test case for the folders as a whole, and one for each cell.
std::string comparison_junit(const FolderComparison& found, const Replay& replay);

}  // namespace sublis::experiments
