#include "workflows/sweep_request.hpp"

#include <set>

#include "config/keys.hpp"
#include "config/retired.hpp"

namespace sublis::experiments {

Paths inputs_of(const Sweep& sweep, const SweepRequest& request) {
  std::set<std::filesystem::path> inputs = {request.source};
  const auto add = [&](const Paths& files) { inputs.insert(files.begin(), files.end()); };
  for (const Subject& subject : sweep.subjects()) add(input_files(subject.spec, {}));
  add(input_files({}, sweep.programs()));
  return {inputs.begin(), inputs.end()};
}

std::vector<Claim> vet_config(const Sweep& sweep, const SweepRequest& request, Listener& listener) {
  std::vector<Claim> claims = in_source(request.source, [&] { return read_claims(sweep); });
  for (const std::string& path : sweep.idle_exclusions()) listener.note(path + " matches no cell.");
  for (const std::string& note : sweep.files().notes()) listener.note(note);
  for (const Subject& subject : sweep.subjects()) {
    if (!subject.size_failure.empty())
      listener.note(subject.choice->path + " gave no length: " + valid_utf8(subject.size_failure));
  }
  std::set<std::string> warned;
  for (const Choice& choice : sweep.config().algorithms) {
    for (const std::string& warning : retired_warnings(choice.given.values)) {
      if (warned.insert(warning).second) listener.warn(warning);
    }
  }
  return claims;
}

}  // namespace sublis::experiments
