#pragma once

#include <string>

namespace sublis::experiments {

/// Every generator and algorithm in a line or two, with the names of its usual parameters.
std::string overview_text();

/// Every one, with the range and default of each of its parameters.
std::string catalogue_text();

/// The same for one of them. Unless `whole`, its advanced parameters are only counted. Throws
/// InputError for an unknown name.
std::string catalogue_text(const std::string& name, bool whole);

}  // namespace sublis::experiments
