#pragma once

#include <string>

namespace sublis::experiments {

/// Every generator and algorithm, each with its parameters, their ranges and their defaults.
std::string catalogue_text();

/// The same for one of them. Throws InputError for an unknown name.
std::string catalogue_text(const std::string& name);

}  // namespace sublis::experiments
