#pragma once

#include <string>
#include <vector>

#include "wording/verdict_output.hpp"
#include "workflows/sweep_request.hpp"

namespace sublis::experiments {

/// The config's claims in `tier`, or with an empty one as they stand. Vets the config as
/// `vet_config` does, and throws InputError too if there is no such claim.
std::vector<Claim> claims_to_check(const Sweep& sweep, const SweepRequest& request,
                                   const std::string& tier, Listener& listener);

/// Makes the runs that `folder` lacks and those of programs, judges `claims` and writes
/// verdicts.json. For the claims of a tier it makes only the runs that they need. `claims` must
/// outlive the verdicts.
std::vector<Verdict> check_claims(const ResultFolder& folder, const Sweep& sweep,
                                  SweepRequest request, const std::vector<Claim>& claims,
                                  Listener& listener, const Replay& replay = {});

}  // namespace sublis::experiments
