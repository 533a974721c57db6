#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

// Slurm's client programs. A failure throws std::runtime_error with what the program said.

namespace sublis::experiments {

/// The bound on the indices of a job array: MaxArraySize, or max_array_tasks if that is lower.
std::int64_t max_array_size();

/// Throws InputError for an option, or a variable of the environment, with which sbatch would do
/// anything but queue the job as asked and print its id.
void check_sbatch_options(const std::vector<std::string>& options);

/// sbatch reported no fault, and no job either.
class UnknownJob : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Calls sbatch with `words`, and returns the id of the job.
std::string submit_job(const std::vector<std::string>& words);

/// Those of `jobs` that are still pending or running.
std::vector<std::string> unfinished_jobs(const std::vector<std::string>& jobs);

/// Returns when all of `jobs` have ended. It rides out a brief silence of the controller.
void wait_for_jobs(const std::vector<std::string>& jobs);

void cancel_jobs(const std::vector<std::string>& jobs);

}  // namespace sublis::experiments
