#include <fmt/format.h>
#include <fmt/ranges.h>

#include <limits>
#include <ostream>

#include "cli/command.hpp"
#include "cli/gather.hpp"
#include "cli/merge_folders.hpp"
#include "cli/run_sweep.hpp"
#include "cli/text.hpp"
#include "cluster/slurm.hpp"
#include "cluster/submission.hpp"
#include "store/manifest.hpp"

namespace sublis::experiments {
namespace {

/// Submits the shards that lack runs, and returns the jobs. Tasks that start before this returns
/// wait for the folder.
std::vector<std::string> submit_missing(const Sweep& sweep, const SweepRequest& request,
                                        Submission submission, const Console& console) {
  const ResultFolder folder(request.folder,
                            writer_on(console, Work::submission, request.writer.inputs),
                            ResultFolder::Access::brief);
  if (const auto jobs = unfinished_jobs(submitted_jobs(request.folder)); !jobs.empty()) {
    throw InputError(fmt::format("{} has jobs in the queue; wait, or end them with 'scancel {}'",
                                 request.folder.string(), fmt::join(jobs, " ")));
  }
  if (request.fresh) folder.start_afresh();
  const Stock stock = take_stock(folder, sweep, request, console);
  keep_records(folder, stock.holdings, console);
  folder.write_manifest(manifest_document(
      sweep,
      {.jobs = submission.jobs.value_or(1), .started = request.started, .gaps = stock.gaps}));
  if (stock.wanted.empty()) {
    console.note("Every run is done, so nothing is submitted.");
    return {};
  }
  folder.withdraw_conclusions();
  for (const std::int64_t number : stock.wanted) {
    submission.shards.insert(Shard::of_run(number, submission.shard_count).index);
  }
  std::vector<std::string> jobs = submit(submission, sweep.config());
  console.note(fmt::format("Submitted {} in {}; job {} merges them. The logs go to {}",
                           counted(static_cast<double>(stock.wanted.size()), "run"),
                           counted(static_cast<double>(submission.shards.size()), "task"),
                           jobs.back(), (request.folder / slurm_name).string()));
  return jobs;
}

int submit_config(const Arguments& arguments, const Console& console) {
  Submission submission{
      .shard_count = arguments.integer("shards", 1, 1, max_shards),
      .keep_stale = arguments.has("keep-stale"),
      .sbatch_options = {arguments.operands().begin() + 1, arguments.operands().end()}};
  check_sbatch_options(submission.sbatch_options);
  const Sweep sweep = load_sweep(arguments);
  const SweepRequest request = sweep_request(arguments, sweep, console);
  vet_config(sweep, request, console);
  submission.folder = std::filesystem::absolute(request.folder);
  if (arguments.has("jobs")) submission.jobs = request.jobs;

  const std::vector<std::string> jobs = submit_missing(sweep, request, submission, console);
  if (!jobs.empty() && !arguments.has("wait")) {
    console.out << fmt::format("{}\n", fmt::join(jobs, "\n"));
    return exit_success;
  }
  wait_for_jobs(jobs);
  // Merging again costs little, and gives the outcome even if the merge job was killed.
  return merge_folders({request.folder}, request.folder, request.keep_stale, console);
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
