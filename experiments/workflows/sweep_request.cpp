#include "workflows/sweep_request.hpp"

#include <algorithm>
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
  for (const detail::Parameter& key : retired_keys()) {
    const auto has_it = [&](const Choice& choice) {
      return choice.given.values.contains(key.name);
    };
    if (std::ranges::any_of(sweep.config().algorithms, has_it))
      listener.warn("The parameter " + key.name + " is retired, and has no effect.");
  }
  return claims;
}

}  // namespace sublis::experiments
