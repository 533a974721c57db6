#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "sweep/sweep.hpp"

namespace sublis::experiments {

/// Says how to repeat one trial of a cell, which may have been `stopped`. Each front end has its
/// own way. It may be empty, and then nothing is said.
using Replay = std::function<std::string(const Cell& cell, std::int64_t trial, bool stopped)>;

}  // namespace sublis::experiments
