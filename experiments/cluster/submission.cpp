#include "cluster/submission.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <nlohmann/json.hpp>

#include "cluster/slurm.hpp"
#include "disk/whole_file.hpp"
#include "store/folder.hpp"
#include "store/journal.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;

std::string written_for_slurm(const Submission& submission, const char* name,
                              const std::string& text) {
  const fs::path path = submission.folder / slurm_name / name;
  write_whole(path, text + '\n');
  return path;
}

/// Its argument is the shard that index 0 of the array stands for.
std::string write_task_script(const Submission& submission) {
  const std::string threads =
      submission.jobs ? std::to_string(*submission.jobs) : R"("${SLURM_CPUS_PER_TASK:-1}")";
  const std::string shard =
      fmt::format("\"$(($1 + SLURM_ARRAY_TASK_ID))/{}\"", submission.shard_count);
  return written_for_slurm(submission, task_script_name,
                           "#!/bin/sh\nexec " + submission.task_command(threads, shard));
}

/// For each array, its first shard and its indices, such as "0-3,7". No index reaches `size`.
std::map<std::int64_t, std::string> job_arrays(const std::set<std::int64_t>& shards,
                                               std::int64_t size) {
  std::map<std::int64_t, std::string> arrays;
  for (const std::int64_t shard : shards) {
    const std::int64_t index = shard % size;
    const bool follows = index > 0 && shards.contains(shard - 1);
    const bool goes_on = index + 1 < size && shards.contains(shard + 1);
    if (follows && goes_on) continue;
    std::string& list = arrays[shard - index];
    if (!list.empty()) list += follows ? '-' : ',';
    list += std::to_string(index);
  }
  return arrays;
}

/// The last of two equal options wins, so the user's come after the defaults and before `fixed`.
std::string submit_script(const Submission& submission, const std::string& name,
                          const std::string& log, const std::vector<std::string>& fixed) {
  std::string output = "--output=";
  for (const char byte : (submission.folder / slurm_name / "").string()) {
    output.append(byte == '%' ? 2 : 1, byte);
  }
  std::vector<std::string> words = {"--job-name=" + name, output + log};
  words.insert(words.end(), submission.sbatch_options.begin(), submission.sbatch_options.end());
  words.insert(words.end(), fixed.begin(), fixed.end());
  return submit_job(words);
}

}  // namespace

std::vector<std::string> submitted_jobs(const fs::path& folder) {
  std::vector<std::string> jobs;
  for_each_line(folder / slurm_name / jobs_name,
                [&](const std::string& line, bool /*ended*/) { jobs.push_back(line); });
  return jobs;
}

std::vector<std::string> submit(const Submission& submission, const Config& config) {
  fs::create_directories(submission.folder / slurm_name);
  const std::string task = write_task_script(submission);
  written_for_slurm(submission, config_copy_name, json_line(*config.document));
  const std::string merge = written_for_slurm(submission, merge_script_name,
                                              "#!/bin/sh\nexec " + submission.merge_command);
  std::vector<std::string> jobs;
  const auto add = [&](const std::string& name, const char* log,
                       const std::vector<std::string>& fixed) {
    jobs.push_back(submit_script(submission, name, log, fixed));
    written_for_slurm(submission, jobs_name, fmt::format("{}", fmt::join(jobs, "\n")));
  };
  try {
    for (const auto& [first, indices] : job_arrays(submission.shards, max_array_size())) {
      add("sublis", "%A_%a.log", {"--array=" + indices, task, std::to_string(first)});
    }
    add("sublis-merge", "%j.log",
        {fmt::format("--dependency=afterany:{}", fmt::join(jobs, ":")), merge});
  } catch (const std::exception& rejection) {
    try {
      cancel_jobs(jobs);
    } catch (const std::exception& failure) {
      throw std::runtime_error(fmt::format("{}\njobs {} are still queued, since {}",
                                           rejection.what(), fmt::join(jobs, ", "),
                                           failure.what()));
    }
    if (dynamic_cast<const UnknownJob*>(&rejection) != nullptr) throw;
    throw std::runtime_error(std::string("the sweep was not submitted: ") + rejection.what());
  }
  return jobs;
}

}  // namespace sublis::experiments
