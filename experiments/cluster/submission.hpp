#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "config/config.hpp"
#include "store/file_names.hpp"

namespace sublis::experiments {

/// Shards of a sweep, to be run as Slurm job arrays and then merged.
struct Submission {
  std::filesystem::path folder;  ///< The result folder, absolute.
  std::int64_t shard_count = 1;
  std::set<std::int64_t> shards;  ///< Those that lack runs.
  std::optional<int> jobs;        ///< Threads of a task. By default, the CPUs that Slurm gives it.
  std::vector<std::string> sbatch_options;
  /// The shell command that runs a shard of `config_copy()`, given shell words for the number of
  /// threads and for the shard as "I/N".
  std::function<std::string(const std::string& threads, const std::string& shard)> task_command;
  std::string merge_command;

  /// The tasks read a copy of the config, since the user's may change while they wait.
  [[nodiscard]] std::filesystem::path config_copy() const {
    return folder / slurm_name / config_copy_name;
  }
};

/// The ids of the jobs that were last submitted for a result folder.
std::vector<std::string> submitted_jobs(const std::filesystem::path& folder);

/// Writes a copy of `config` and the scripts to the folder, submits them, and returns the jobs'
/// ids, the merge's last. If one is rejected, it cancels the others and throws std::runtime_error.
std::vector<std::string> submit(const Submission& submission, const Config& config);

}  // namespace sublis::experiments
