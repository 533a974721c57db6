#include "workflows/sweep_request.hpp"

#include <set>

#include "config/keys.hpp"
#include "sweep/paths.hpp"

namespace sublis::experiments {

Paths inputs_of(const Sweep& sweep, const SweepRequest& request) {
  std::set<std::string> inputs = {request.source};
  for (const Subject& subject : sweep.subjects()) {
    for (const std::string& path : paths_in(subject.spec)) inputs.insert(path);
  }
  return {inputs.begin(), inputs.end()};
}

std::vector<Claim> vet_config(const Sweep& sweep, const SweepRequest& request, Listener& listener) {
  std::vector<Claim> claims = in_source(request.source, [&] { return read_claims(sweep); });
  for (const std::string& path : sweep.idle_exclusions()) listener.note(path + " matches no cell.");
  for (const std::string& note : sweep.file_notes()) listener.note(note);
  return claims;
}

}  // namespace sublis::experiments
