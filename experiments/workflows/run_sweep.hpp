#pragma once

#include <optional>
#include <vector>

#include "analysis/summary.hpp"
#include "store/folder.hpp"
#include "store/manifest.hpp"
#include "workflows/sweep_request.hpp"

namespace sublis::experiments {

/// The request's folder, for writing. Throws as the constructor does.
ResultFolder open_folder(const Sweep& sweep, const SweepRequest& request, Listener& listener,
                         const Role& role = Role::sole());

/// What a folder has and lacks of a sweep.
struct Stock {
  Holdings holdings;
  std::vector<std::int64_t> wanted;  ///< The runs to make up. A run that failed is among them.
  Gaps gaps;
};

/// Only reads. Throws InputError if the records cannot be used.
Stock take_stock(const ResultFolder& folder, const Sweep& sweep, const SweepRequest& request,
                 Listener& listener);

/// Brings a result folder up to date: executes the runs of `sweep` that it lacks, and rewrites its
/// summary and manifest. The summary holds each run of `sweep` that the folder has, once, and
/// nothing else. Throws InputError, before any run, if the folder cannot be used.
Summary run_sweep(const ResultFolder& folder, const Sweep& sweep, const SweepRequest& request,
                  Listener& listener);

/// Executes the runs of `request.shard` that the folder lacks, into a file of the shard's own.
/// Returns how many failed.
std::int64_t run_shard(const Sweep& sweep, const SweepRequest& request, Listener& listener);

/// Takes the files of the folder's shards into its runs.jsonl and summary. Null, with nothing done,
/// if a shard may still be running.
std::optional<Summary> merge_if_last(const Sweep& sweep, const SweepRequest& request,
                                     Listener& listener);

}  // namespace sublis::experiments
