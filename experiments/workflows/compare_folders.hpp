#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <vector>

#include "analysis/comparison.hpp"
#include "workflows/listener.hpp"

namespace sublis::experiments {

struct CompareRequest {
  std::array<std::filesystem::path, 2> folders;  ///< The old one, then the new.
  Thresholds thresholds;
  bool strict = true;  ///< All that the old folder has must be shown to be no worse.
  bool allow_unfinished = false;
};

/// Reads both folders, and changes neither. Throws InputError.
FolderComparison compare_folders(const CompareRequest& request, Listener& listener);

}  // namespace sublis::experiments
