#include "workflows/check_claims.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <unordered_map>

#include "config/keys.hpp"
#include "workflows/run_sweep.hpp"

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
    for (const Cell* cell : claim.judged_cells())
      trials[cell] = std::max(trials[cell], claim.trials);
  }
  return [trials = std::move(trials)](const Cell& cell, std::int64_t trial) {
    const auto found = trials.find(&cell);
    return found != trials.end() && trial < found->second;
  };
}

}  // namespace

std::vector<Claim> claims_to_check(const Sweep& sweep, const SweepRequest& request,
                                   const std::string& tier, Listener& listener) {
  std::vector<Claim> all = vet_config(sweep, request, listener);
  return in_source(request.source, [&] { return claims_in_tier(std::move(all), tier); });
}

std::vector<Verdict> check_claims(const ResultFolder& folder, const Sweep& sweep,
                                  SweepRequest request, const std::vector<Claim>& claims,
                                  Listener& listener, const Replay& replay) {
  const std::string tier = claims.empty() ? "" : claims.front().tier;
  if (!tier.empty()) request.wanted = judged_runs(claims);
  request.renews_programs = true;
  const Summary summary = run_sweep(folder, sweep, request, listener);
  std::vector<Verdict> verdicts;
  verdicts.reserve(claims.size());
  for (const Claim& claim : claims) verdicts.push_back(judge(claim, summary));
  folder.write_verdicts(json_page(verdicts_json(sweep.config().name, tier, verdicts, replay)));
  return verdicts;
}

}  // namespace sublis::experiments
