#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "analysis/claim.hpp"
#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "cluster/shard.hpp"
#include "store/folder.hpp"
#include "sweep/sweep.hpp"

namespace sublis::experiments {

/// --jobs, and its value, which is lowered where the memory has no room for so many threads.
Option jobs_option();
int given_jobs(const Arguments& arguments);

/// The options that `load_sweep` and `sweep_request` read: --out, --jobs, --set, --base and
/// --fresh.
std::vector<Option> sweep_options();

/// The sweep of the config that is the command's first operand. Throws InputError.
Sweep load_sweep(const Arguments& arguments);

struct SweepRequest {
  std::string source;  ///< The config's file, for messages.
  std::filesystem::path folder;
  Writer writer;
  int jobs = 1;
  bool fresh = false;       ///< Move the folder's results aside first.
  bool keep_stale = false;  ///< Otherwise stale records are refused.
  /// If set, missing runs are made up only for the cells and trials that it accepts.
  std::function<bool(const Cell&, std::int64_t trial)> wanted;
  Shard shard;
  std::chrono::system_clock::time_point started = std::chrono::system_clock::now();
};

SweepRequest sweep_request(const Arguments& arguments, const Sweep& sweep, const Console& console);

/// A writer whose notes go to `console`, which must outlive it.
Writer writer_on(const Console& console, Work work, Paths inputs = {});

/// Refuses bad claims, which is better now than after the sweep, and notes idle exclusions and how
/// files were read. Returns the claims.
std::vector<Claim> vet_config(const Sweep& sweep, const SweepRequest& request,
                              const Console& console);

}  // namespace sublis::experiments
