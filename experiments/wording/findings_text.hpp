#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "store/holdings.hpp"

namespace sublis::experiments {

/// Such as "3 records of another build (the first is out/runs.jsonl:1)".
std::string finding_text(const Finding& finding, std::string_view noun, std::string_view kind);

/// A sentence for each kind of line that a folder has not kept among its records.
std::vector<std::string> notes_on_lines_left_out(const Holdings::Findings& found);

}  // namespace sublis::experiments
