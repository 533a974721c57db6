#pragma once

#include <cstdint>
#include <string>

#include "sublis/errors.hpp"

// The limits on the size of a sweep, which docs/sweeps.md lists.

namespace sublis::experiments {

inline constexpr std::int64_t max_runs = 10'000'000;
inline constexpr std::int64_t max_cells = 1'000'000;
inline constexpr std::int64_t max_terms_in_section = 1'000'000;

/// Each cell holds its own copy of its texts, so those that are longer than this are limited.
inline constexpr std::size_t long_text_bytes = 1000;
inline constexpr int max_long_text_mb = 16;

/// Throws InputError for a sweep that is too large.
inline void require_few_runs(double cells, double trials) {
  const auto refuse = [](std::int64_t most, const std::string& what) {
    throw InputError("the sweep has more than " + std::to_string(most) + what + "; split it");
  };
  if (cells * trials > max_runs) refuse(max_runs, " runs");
  if (cells > max_cells) refuse(max_cells, " cells");
}

}  // namespace sublis::experiments
