#include "cluster/slurm.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cstdlib>
#include <optional>
#include <stdexcept>
#include <thread>

#include "process/spawn.hpp"
#include "sublis/errors.hpp"

namespace sublis::experiments {
namespace {

/// The number in a line such as "MaxArraySize   = 1001" or "... = defer,max_array_tasks=50".
std::optional<std::int64_t> number_after(const std::string& line, const std::string& key) {
  const std::size_t place = line.find(key);
  if (place == std::string::npos) return std::nullopt;
  const std::size_t start = std::min(line.find_first_not_of(" =", place + key.size()), line.size());
  std::int64_t number = 0;
  const auto parsed = std::from_chars(line.data() + start, line.data() + line.size(), number);
  return parsed.ec == std::errc() ? std::optional(number) : std::nullopt;
}

std::vector<std::string> slurm_settings() {
  try {
    return output_of({"scontrol", "show", "config"});
  } catch (const std::runtime_error&) {
    return {};  // Some sites hide them. If Slurm is absent or down, sbatch will say so.
  }
}

/// sbatch takes any unique start of a long option, and several short ones behind one dash.
bool is_reserved_option(std::string_view option) {
  if (!option.starts_with("--")) {
    const std::size_t letter = option.find_first_not_of("HOsv", 1);  // These take no value.
    return option.starts_with('-') && option.find_first_of("aMQWhV", 1) == letter &&
           letter < option.size();
  }
  constexpr std::array<std::string_view, 9> reserved = {"--array",     "--clusters", "--quiet",
                                                        "--test-only", "--wait",     "--wrap",
                                                        "--help",      "--usage",    "--version"};
  const std::string_view name = option.substr(0, option.find('='));
  return std::ranges::any_of(reserved, [&](std::string_view own) { return own.starts_with(name); });
}

}  // namespace

void check_sbatch_options(const std::vector<std::string>& options) {
  if (!options.empty() && !options.front().starts_with('-')) {
    throw InputError("unexpected argument '" + options.front() + "'");
  }
  if (const auto own = std::ranges::find_if(options, is_reserved_option); own != options.end()) {
    throw InputError("the sbatch option " + *own + " cannot be used with submit");
  }
  for (const std::string name :
       {"SBATCH_ARRAY_INX", "SBATCH_CLUSTERS", "SBATCH_WAIT", "SLURM_CLUSTERS"}) {
    if (std::getenv(name.c_str()) == nullptr) continue;
    throw InputError("the variable " + name +
                     " sets an sbatch option that cannot be used with submit; unset it");
  }
}

std::int64_t max_array_size() {
  std::int64_t size = 1001;  // Slurm's default.
  std::optional<std::int64_t> tasks;
  for (const std::string& line : slurm_settings()) {
    size = number_after(line, "MaxArraySize").value_or(size);
    if (!tasks) tasks = number_after(line, "max_array_tasks");
  }
  size = std::min(size, tasks.value_or(size));
  if (size < 1) throw std::runtime_error("this cluster has job arrays switched off");
  return size;
}

std::string submit_job(const std::vector<std::string>& words) {
  std::vector<std::string> command = {"sbatch", "--parsable"};
  command.insert(command.end(), words.begin(), words.end());
  const std::vector<std::string> lines = output_of(command);
  for (const std::string& line : lines) {
    std::string id = line.substr(0, line.find(';'));  // A cluster's name may follow.
    if (!id.empty() && id.find_first_not_of("0123456789") == std::string::npos) return id;
  }
  throw UnknownJob(
      fmt::format("sbatch gave no job id, so a job may be queued that sublis cannot follow; look "
                  "with 'squeue --me'. It said: {}",
                  fmt::join(lines, "\n")));
}

std::vector<std::string> unfinished_jobs(const std::vector<std::string>& jobs) {
  if (jobs.empty()) return {};
  // Asking for the jobs by id would fail once Slurm has forgotten them.
  const std::vector<std::string> queue =
      output_of({"squeue", "--me", "--all", "--noheader", "--format=%F"}, "SQUEUE_");
  std::vector<std::string> unfinished = jobs;
  std::erase_if(unfinished, [&](const auto& job) { return std::ranges::count(queue, job) == 0; });
  return unfinished;
}

void wait_for_jobs(const std::vector<std::string>& jobs) {
  constexpr int most_failures = 10;
  constexpr double longest_pause = 30;
  int failures = 0;
  for (double pause = 0.25;; pause = std::min(1.2 * pause, longest_pause)) {
    try {
      if (unfinished_jobs(jobs).empty()) return;
      failures = 0;
    } catch (const std::runtime_error&) {
      if (++failures == most_failures) throw;
    }
    std::this_thread::sleep_for(std::chrono::duration<double>(pause));
  }
}

void cancel_jobs(const std::vector<std::string>& jobs) {
  if (jobs.empty()) return;
  std::vector<std::string> command = {"scancel"};
  command.insert(command.end(), jobs.begin(), jobs.end());
  output_of(command, "SCANCEL_");
}

}  // namespace sublis::experiments
