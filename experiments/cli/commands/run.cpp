#include <ostream>

#include "cli/command.hpp"
#include "cli/interrupt.hpp"
#include "cli/progress.hpp"
#include "cli/sweep_options.hpp"
#include "cli/sweep_output.hpp"
#include "wording/sweep_tables.hpp"
#include "wording/text.hpp"
#include "workflows/drawing.hpp"
#include "workflows/run_sweep.hpp"

namespace sublis::experiments {
namespace {

int run_one_shard(const Sweep& sweep, const SweepRequest& request, bool merge,
                  const Console& console) {
  Progress progress(console);
  const std::int64_t failed = run_shard(sweep, request, progress);
  const auto summary = merge ? merge_if_last(sweep, request, progress) : std::nullopt;
  const std::int64_t missing = summary ? summary->missing(sweep) : sweep.run_count();
  if (summary && missing == 0) return report_sweep(sweep, *summary, request.folder, console);
  console.note("Shard " + request.shard.name() + " is done. " + request.folder.string() +
               (summary
                    ? " lacks " + counted(static_cast<double>(missing), "run") + " of other shards."
                    : " is not merged yet."));
  return report_failures(failed, console);
}

int run_config(const Arguments& arguments, const Console& console) {
  if (arguments.has("no-merge") && !arguments.has("shard")) {
    throw InputError("--no-merge goes with --shard");
  }
  if (arguments.has("report") && arguments.has("shard")) {
    throw InputError("--report needs the whole sweep; use 'report' once the shards are merged");
  }
  const Sweep sweep = load_sweep(arguments);
  const SweepRequest request = sweep_request(arguments, sweep);
  Progress progress(console);
  vet_config(sweep, request, progress);
  if (arguments.has("dry-run")) {
    console.out << sweep.config().name << ": " << sweep_size_text(sweep);
    if (arguments.has("shard")) {
      console.out << "; shard " << request.shard.name() << " has "
                  << count_text(static_cast<double>(request.shard.share_of(sweep.run_count())));
    }
    console.out << '\n' << cells_text(sweep) << std::flush;
    for (const SweptAxis& axis : swept_axes(sweep)) console.note(axis_text(axis));
    return exit_success;
  }
  const InterruptNotice notice;
  if (arguments.has("shard")) {
    return run_one_shard(sweep, request, !arguments.has("no-merge"), console);
  }
  const Summary summary =
      run_sweep(open_folder(sweep, request, progress), sweep, request, progress);
  const int status = report_sweep(sweep, summary, request.folder, console);
  if (arguments.has("report"))
    print_paths(write_report(request.folder, figure_formats(), progress), console);
  return status;
}

}  // namespace

Command run_command() {
  std::vector<Option> options = sweep_options();
  options.insert(
      options.end(),
      {keep_stale_option(),
       {.name = "shard", .value = "I/N", .help = "run only part I of N, counted from 0"},
       {.name = "no-merge", .help = "leave a shard's records in shards/, for 'merge'"},
       {.name = "dry-run", .help = "check the config, list its cells and axes, and run nothing"},
       {.name = "report", .help = "then write the report, with the config's figures and tables"}});
  return {
      .name = "run",
      .operands = "CONFIG",
      .min_operands = 1,
      .max_operands = 1,
      .summary = "Run a sweep",
      .details =
          "Every instance of the JSON config meets every algorithm, once for each trial. The "
          "result folder gets runs.jsonl, summary.json and manifest.json. Only the runs that it "
          "lacks are made, so the same command resumes a sweep. Shards may share a folder, and "
          "the last to end merges them.",
      .options = options,
      .examples = {"sublis run configs/quickstart.json",
                   "sublis run configs/zoo.json --set trials=3 --set algorithms.name=guided"},
      .run = run_config};
}

}  // namespace sublis::experiments
