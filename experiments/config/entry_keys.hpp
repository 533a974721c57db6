#pragma once

#include <vector>

#include "sublis/detail/parameter.hpp"

namespace sublis::experiments {

/// "label", which any entry may have.
detail::Parameter label_key();

/// The keys of a config that an entry of "algorithms" may set for itself.
std::vector<detail::Parameter> question_keys();

/// Every key that some entry of "instances" may have, "generator" first. A name comes once for each
/// generator that declares it.
const std::vector<detail::Parameter>& instance_keys();

/// The same for "algorithms", with "name" first.
const std::vector<detail::Parameter>& algorithm_keys();

}  // namespace sublis::experiments
