#pragma once

#include <string>
#include <utility>

#include "config/json.hpp"
#include "sublis/errors.hpp"

namespace sublis::experiments {

/// An override that cannot be applied. The message starts with it.
class OverrideError : public InputError {
 public:
  using InputError::InputError;
};

/// The two sides of KEY=VALUE. Throws InputError if either is missing.
std::pair<std::string, std::string> split_assignment(const std::string& assignment);

/// Applies KEY=VALUE to a config. KEY is a path such as `trials`, `instances[0].n` or
/// `instances.0.n`; a key straight after a list, as in `instances.n`, is set in every entry.
/// VALUE is JSON, or else text. Throws OverrideError. An unknown key is left to the config's
/// checks.
void apply_override(Json& document, const std::string& assignment);

}  // namespace sublis::experiments
