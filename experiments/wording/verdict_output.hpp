#pragma once

#include <functional>
#include <span>
#include <string>

#include "analysis/verdict.hpp"

namespace sublis::experiments {

/// Says how to repeat one trial of a cell, which may have been `stopped`. Each front end has its
/// own way. It may be empty, and then nothing is said.
using Replay = std::function<std::string(const Cell& cell, std::int64_t trial, bool stopped)>;

/// The contents of verdicts.json for the sweep `name`. `tier` may be empty.
Json verdicts_json(const std::string& name, const std::string& tier,
                   std::span<const Verdict> verdicts, const Replay& replay);

/// A table with a row for each claim, then why each one that did not pass did not.
std::string verdicts_text(std::span<const Verdict> verdicts, const Replay& replay);

/// JUnit XML with a test case for each claim.
std::string verdicts_junit(const std::string& name, std::span<const Verdict> verdicts,
                           const Replay& replay);

}  // namespace sublis::experiments
