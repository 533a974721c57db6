#pragma once

#include <string>
#include <vector>

namespace sublis::experiments {

/// If `words` give --junit a file that holds an earlier verdict, puts a failure in its place. This
/// comes before all else, so that no old pass outlives a command that is refused or killed.
void withdraw_junit(const std::vector<std::string>& words);

}  // namespace sublis::experiments
