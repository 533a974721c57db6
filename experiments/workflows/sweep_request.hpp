#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "analysis/claim.hpp"
#include "cluster/shard.hpp"
#include "sweep/sweep.hpp"
#include "workflows/listener.hpp"

namespace sublis::experiments {

/// Where and how to run a sweep.
struct SweepRequest {
  std::string source;  ///< The config's file.
  std::filesystem::path folder;
  int jobs = 1;
  bool fresh = false;       ///< Move the folder's results aside first.
  bool keep_stale = false;  ///< Otherwise stale records are refused.
  /// Make every run of a program anew. Nobody can know all the files that a program depends on.
  bool renews_programs = false;
  /// If set, missing runs are made up only for the cells and trials that it accepts.
  std::function<bool(const Cell&, std::int64_t trial)> wanted;
  Shard shard;
  std::chrono::system_clock::time_point started = std::chrono::system_clock::now();
};

/// The files that the sweep reads, and that nothing may therefore overwrite.
Paths inputs_of(const Sweep& sweep, const SweepRequest& request);

/// Refuses bad claims, which is better now than after the sweep, and notes idle exclusions and how
/// files were read. Returns the claims.
std::vector<Claim> vet_config(const Sweep& sweep, const SweepRequest& request, Listener& listener);

}  // namespace sublis::experiments
