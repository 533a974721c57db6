#pragma once

#include <string>

#include "analysis/summary.hpp"
#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "store/folder.hpp"

// The steps by which `run`, `check`, `merge` and `submit` take up stored records.

namespace sublis::experiments {

Option keep_stale_option();

/// Throws InputError at foreign or conflicting records, and at stale ones unless `keep_stale`.
/// `way_on` says what the command can do about the last. Returns how many stale ones are kept.
std::int64_t vet_records(const Holdings& holdings, bool keep_stale, const std::string& way_on,
                         const Console& console);

/// Leaves the chosen records in the folder's runs.jsonl, says what else was found, and sums them
/// up.
Summary keep_records(const ResultFolder& folder, const Holdings& holdings, const Console& console);

/// Says how many runs failed, if any did. Returns the exit status.
int report_failures(std::int64_t failed, const Console& console);

/// Prints the table, and counts the runs that were stopped. Returns the exit status.
int report_sweep(const Sweep& sweep, const Summary& summary, const std::filesystem::path& folder,
                 const Console& console);

}  // namespace sublis::experiments
