#pragma once

#include <string_view>

namespace sublis::experiments {

/// Refuses what the parser would let through or be slow on: it keeps the last of two equal keys,
/// rounds a long integer, and searches an object's keys one by one. Throws InputError, naming the
/// place, for those, for bad syntax and for very deep nesting.
void refuse_json_faults(std::string_view text);

}  // namespace sublis::experiments
