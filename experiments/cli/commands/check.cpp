#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "cli/command.hpp"
#include "cli/interrupt.hpp"
#include "cli/progress.hpp"
#include "cli/replay.hpp"
#include "cli/sweep_options.hpp"
#include "sublis/detail/output.hpp"
#include "workflows/check_claims.hpp"
#include "workflows/run_sweep.hpp"

namespace sublis::experiments {
namespace {

int check_config(const Arguments& arguments, const Console& console) {
  const Sweep sweep = load_sweep(arguments);
  const SweepRequest request = sweep_request(arguments, sweep);
  Progress progress(console);
  const std::vector<Claim> claims = claims_to_check(
      sweep, request, arguments.has("tier") ? arguments.text("tier") : "", progress);
  if (arguments.has("junit")) {
    require_replaceable("--junit", arguments.text("junit"), inputs_of(sweep, request),
                        files_of(Work::sweep, request.folder));
  }
  const ResultFolder folder = open_folder(sweep, request, progress);
  std::optional<detail::Replacement> junit;
  if (arguments.has("junit")) junit.emplace(arguments.text("junit"));

  const InterruptNotice notice;
  const Replay replay = std::bind_front(replay_command, std::cref(sweep));
  const std::vector<Verdict> verdicts =
      check_claims(folder, sweep, request, claims, progress, replay);
  if (!junit || arguments.text("junit") != "-") console.out << verdicts_text(verdicts, replay);
  console.note(fmt::format("{} has a command that replays each claim's worst run.",
                           (request.folder / verdicts_name).string()));
  if (junit) {
    junit->write(verdicts_junit(sweep.config().name, verdicts, replay));
    junit->commit();
  }
  return std::ranges::all_of(verdicts, &Verdict::passed) ? exit_success : exit_failure;
}

}  // namespace

Command check_command() {
  std::vector<Option> options = sweep_options();
  options.push_back({.name = "tier",
                     .value = "NAME",
                     .help = "judge the claims of this tier, and run only what they need"});
  options.push_back({.name = "junit", .value = "FILE", .help = "write the verdicts as JUnit XML"});
  return {.name = "check",
          .operands = "CONFIG",
          .min_operands = 1,
          .max_operands = 1,
          .summary = "Run what is missing, then judge the config's claims",
          .details =
              "The runs of other programs are always made anew. The exit status is 1 unless every "
              "claim passes. The result folder also gets verdicts.json, with a command that "
              "replays each claim's worst run.",
          .options = options,
          .examples = {"sublis check configs/claims.json --tier quick",
                       "sublis check configs/claims.json --junit claims.xml"},
          .run = check_config};
}

}  // namespace sublis::experiments
