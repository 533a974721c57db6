#pragma once

#include <filesystem>

#include "analysis/summary.hpp"
#include "cli/console.hpp"

namespace sublis::experiments {

// How the commands that run or merge a sweep end. Each int is the exit status.

void print_paths(const Paths& files, const Console& console);

/// Says how many runs failed, if any did.
int report_failures(std::int64_t failed, const Console& console);

/// Prints the table, and counts the runs that were stopped.
int report_sweep(const Sweep& sweep, const Summary& summary, const std::filesystem::path& folder,
                 const Console& console);

/// Merges as the sweep of the first source. It fails if runs are missing.
int merge_and_report(const Paths& sources, const std::filesystem::path& target, bool keep_stale,
                     const Console& console);

}  // namespace sublis::experiments
