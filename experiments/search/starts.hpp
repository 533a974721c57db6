#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "search/quest.hpp"

namespace sublis::experiments {

/// The instances of a config as starts for `quest`, each at `length` elements or, if that is 0, at
/// its own. `left_out` is told the name of each that cannot be one, and why. No file of an instance
/// is read and no program is started. Throws InputError if the config is faulty or gives no start.
std::vector<Start> starts_in(
    const std::filesystem::path& config, const Quest& quest, Index length,
    const std::function<void(const std::string& name, const std::string& cause)>& left_out);

}  // namespace sublis::experiments
