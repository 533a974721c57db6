#include "workflows/submit_missing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cluster/slurm.hpp"
#include "wording/text.hpp"
#include "workflows/gather.hpp"
#include "workflows/run_sweep.hpp"

namespace sublis::experiments {

std::vector<std::string> submit_missing(const Sweep& sweep, const SweepRequest& request,
                                        Submission submission, Listener& listener) {
  const ResultFolder folder(
      request.folder, listener.writer(Work::submission, inputs_of(sweep, request)), Role::brief());
  if (const auto jobs = unfinished_jobs(submitted_jobs(request.folder)); !jobs.empty()) {
    throw InputError(fmt::format("{} has jobs in the queue; wait, or end them with 'scancel {}'",
                                 request.folder.string(), fmt::join(jobs, " ")));
  }
  if (request.fresh) folder.start_afresh();
  const Stock stock = take_stock(folder, sweep, request, listener);
  keep_records(folder, stock.holdings, listener);
  folder.write_manifest(manifest_document(
      sweep,
      {.jobs = submission.jobs.value_or(1), .started = request.started, .gaps = stock.gaps}));
  if (stock.wanted.empty()) {
    listener.note("Every run is done, so nothing is submitted.");
    return {};
  }
  folder.withdraw_conclusions();
  for (const std::int64_t number : stock.wanted) {
    submission.shards.insert(Shard::of_run(number, submission.shard_count).index);
  }
  std::vector<std::string> jobs = submit(submission, sweep.config());
  listener.note(fmt::format("Submitted {} in {}; job {} merges them. The logs go to {}",
                            counted(static_cast<double>(stock.wanted.size()), "run"),
                            counted(static_cast<double>(submission.shards.size()), "task"),
                            jobs.back(), (request.folder / slurm_name).string()));
  return jobs;
}

}  // namespace sublis::experiments
