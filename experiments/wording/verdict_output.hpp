#pragma once

#include <span>
#include <string>

#include "analysis/verdict.hpp"
#include "wording/replay.hpp"

namespace sublis::experiments {

/// The contents of verdicts.json for the sweep `name`. `tier` may be empty.
Json verdicts_json(const std::string& name, const std::string& tier,
                   std::span<const Verdict> verdicts, const Replay& replay);

/// A table with a row for each claim, then why each one that did not pass did not.
std::string verdicts_text(std::span<const Verdict> verdicts, const Replay& replay);

/// JUnit XML with a test case for each claim.
std::string verdicts_junit(const std::string& name, std::span<const Verdict> verdicts,
                           const Replay& replay);

}  // namespace sublis::experiments
