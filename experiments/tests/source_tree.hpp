#pragma once

#include <filesystem>

namespace sublis::experiments {

std::filesystem::path in_source_tree(const std::filesystem::path& path);

}  // namespace sublis::experiments
