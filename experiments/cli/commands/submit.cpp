#include <fmt/format.h>
#include <fmt/ranges.h>

#include <limits>
#include <ostream>

#include "cli/command.hpp"
#include "cli/progress.hpp"
#include "cli/sweep_options.hpp"
#include "cli/sweep_output.hpp"
#include "cluster/slurm.hpp"
#include "process/shell.hpp"
#include "process/spawn.hpp"
#include "workflows/submit_missing.hpp"

namespace sublis::experiments {
namespace {

/// Has the jobs call this program's `run` and `merge`.
void set_job_commands(Submission& submission, const Config& config, bool keep_stale) {
  const std::string copy = submission.config_copy();
  std::vector<std::string> run = {running_program(), "run",         copy,
                                  "--base",          config.folder, "--out",
                                  submission.folder, "--no-merge"};
  std::vector<std::string> merge = {running_program(), "merge", submission.folder, "--out",
                                    submission.folder};
  if (config.allows_programs) run.emplace_back("--allow-commands");
  if (keep_stale) {
    run.emplace_back("--keep-stale");
    merge.emplace_back("--keep-stale");
  }
  submission.task_command = [run](const std::string& threads, const std::string& shard) {
    return fmt::format("{} --jobs {} --shard {}", shell_command(run), threads, shard);
  };
  submission.merge_command = shell_command(merge);
}

int submit_config(const Arguments& arguments, const Console& console) {
  Submission submission{
      .shard_count = arguments.integer("shards", 1, 1, max_shards),
      .sbatch_options = {arguments.operands().begin() + 1, arguments.operands().end()}};
  check_sbatch_options(submission.sbatch_options);
  const Sweep sweep = load_sweep(arguments);
  const SweepRequest request = sweep_request(arguments, sweep);
  Progress progress(console);
  vet_config(sweep, request, progress);
  submission.folder = std::filesystem::absolute(request.folder);
  if (arguments.has("jobs")) submission.jobs = request.jobs;
  set_job_commands(submission, sweep.config(), request.keep_stale);

  const std::vector<std::string> jobs = submit_missing(sweep, request, submission, progress);
  if (!jobs.empty() && !arguments.has("wait")) {
    console.out << fmt::format("{}\n", fmt::join(jobs, "\n"));
    return exit_success;
  }
  wait_for_jobs(jobs);
  // Merging again costs little, and gives the outcome even if the merge job was killed.
  return merge_and_report({request.folder}, request.folder, request.keep_stale, console);
}

}  // namespace

Command submit_command() {
  std::vector<Option> options = sweep_options();
  options.insert(
      options.end(),
      {keep_stale_option(),
       {.name = "shards", .value = "N", .help = "how many tasks share the runs", .required = true},
       {.name = "wait", .help = "wait for the jobs, and report as 'run' does"}});
  return {.name = "submit",
          .operands = "CONFIG",
          .min_operands = 1,
          .max_operands = std::numeric_limits<std::size_t>::max(),
          .summary = "Run a sweep as a Slurm job array, then merge",
          .details =
              "Options after '--' go to sbatch. Only the shards that lack runs are submitted, so "
              "the same command makes up for killed tasks. A task uses as many threads as "
              "--cpus-per-task gives it, unless --jobs says otherwise. The ids of the jobs are "
              "printed, the merge's last.",
          .options = options,
          .examples = {"sublis submit configs/zoo.json --shards 20 -- --time=30 --cpus-per-task=4"},
          .run = submit_config};
}

}  // namespace sublis::experiments
