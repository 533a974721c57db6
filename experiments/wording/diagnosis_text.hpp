#pragma once

#include <string>

#include "store/diagnosed_run.hpp"

namespace sublis::experiments {

/// How the reader of some advice would follow it in their front end.
struct Controls {
  std::string parameter;  ///< Goes before KEY=VALUE.
  std::string algorithm;  ///< Goes before an algorithm's name.
  std::string interval;   ///< Asks for an interval.
};

/// The record, then its losses by level and cause, and advice; or what its statistics show.
std::string diagnosis_text(const DiagnosedRun& diagnosed, const Controls& controls);

}  // namespace sublis::experiments
