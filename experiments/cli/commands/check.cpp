#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <ostream>
#include <unordered_map>

#include "cli/command.hpp"
#include "cli/run_sweep.hpp"
#include "cli/verdict_output.hpp"
#include "config/keys.hpp"
#include "sublis/detail/output.hpp"

namespace sublis::experiments {
namespace {

std::vector<Claim> claims_in_tier(std::vector<Claim> claims, const std::string& tier) {
  if (claims.empty()) throw detail::ParameterError("claims", "there is none to check");
  std::vector<std::string> tiers;
  for (const Claim& claim : claims) {
    if (!claim.tier.empty() && std::ranges::count(tiers, claim.tier) == 0) {
      tiers.push_back(claim.tier);
    }
  }
  std::erase_if(claims, [&](const Claim& claim) { return claim.tier != tier; });
  if (claims.empty()) {
    throw InputError("no claim is in the tier '" + tier + "'; " + detail::suggestion(tier, tiers));
  }
  return claims;
}

/// Accepts the runs that some claim is judged on.
auto judged_runs(const std::vector<Claim>& claims) {
  std::unordered_map<const Cell*, std::int64_t> trials;
  for (const Claim& claim : claims) {
    for (const Cell* cell : claim.cells) trials[cell] = std::max(trials[cell], claim.trials);
  }
  return [trials = std::move(trials)](const Cell& cell, std::int64_t trial) {
    const auto found = trials.find(&cell);
    return found != trials.end() && trial < found->second;
  };
}

int check_config(const Arguments& arguments, const Console& console) {
  const Sweep sweep = load_sweep(arguments);
  SweepRequest request = sweep_request(arguments, sweep, console);
  std::vector<Claim> all = vet_config(sweep, request, console);
  const std::string tier = arguments.has("tier") ? arguments.text("tier") : "";
  const std::vector<Claim> claims =
      in_source(request.source, [&] { return claims_in_tier(std::move(all), tier); });
  if (!tier.empty()) request.wanted = judged_runs(claims);
  if (arguments.has("junit")) {
    require_replaceable("junit", arguments.text("junit"), request.writer.inputs,
                        files_of(Work::sweep, request.folder));
  }
  const ResultFolder folder(request.folder, request.writer);
  std::optional<detail::Replacement> junit;
  if (arguments.has("junit")) junit.emplace(arguments.text("junit"));

  const Summary summary = run_sweep(folder, sweep, request, console);
  std::vector<Verdict> verdicts;
  verdicts.reserve(claims.size());
  for (const Claim& claim : claims) verdicts.push_back(judge(claim, summary));
  if (!junit || arguments.text("junit") != "-") console.out << verdicts_text(sweep, verdicts);

  folder.write_verdicts(
      verdicts_json(sweep, tier, verdicts).dump(2, ' ', false, Json::error_handler_t::replace) +
      '\n');
  console.note(fmt::format("{} has a command that replays each claim's worst run.",
                           (request.folder / verdicts_name).string()));
  if (junit) {
    junit->write(verdicts_junit(sweep, verdicts));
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
              "The exit status is 1 unless every claim passes. The result folder also gets "
              "verdicts.json, with a command that replays each claim's worst run.",
          .options = options,
          .examples = {"sublis check configs/claims.json --tier quick",
                       "sublis check configs/claims.json --junit claims.xml"},
          .run = check_config};
}

}  // namespace sublis::experiments
