#pragma once

#include <cstdint>
#include <string_view>

#include "config/json.hpp"

// The limits on the size of a sweep, which docs/configs.md lists.

namespace sublis::experiments {

inline constexpr std::int64_t max_runs = 10'000'000;
inline constexpr std::int64_t max_cells = 1'000'000;

/// Throws InputError for a sweep that is too large.
void require_few_runs(double cells, double trials);

/// The same from the text of a config, in one pass that makes no cell. The top-level keys of
/// `changed` are about to be overridden: its "trials" counts, and the text's sections do not.
void require_small_sweep(std::string_view text, const Json& changed);

}  // namespace sublis::experiments
