#pragma once

#include <string>

#include "store/diagnosed_run.hpp"

namespace sublis::experiments {

/// The record, then its losses by level and cause, and advice; or what its statistics show.
std::string diagnosis_text(const DiagnosedRun& diagnosed);

}  // namespace sublis::experiments
