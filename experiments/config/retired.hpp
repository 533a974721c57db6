#pragma once

#include <string>
#include <vector>

#include "sublis/detail/parameter.hpp"

namespace sublis::experiments {

/// Parameters that `basic`, `improved` and `guided` have lost, each with its last default. Stored
/// configs and replay commands may have them, and so they are dropped instead of refused.
inline const std::vector<detail::Parameter>& retired_keys() {
  static const std::vector<detail::Parameter> keys = {{.name = "grid_probes",
                                                       .type = detail::ParameterType::integer,
                                                       .fallback = 1,
                                                       .advanced = true}};
  return keys;
}

/// A warning for each of them that `given` has.
inline std::vector<std::string> retired_warnings(const Settings& given) {
  std::vector<std::string> warnings;
  for (const detail::Parameter& key : retired_keys()) {
    if (given.contains(key.name))
      warnings.push_back("The parameter " + key.name + " is retired, and has no effect.");
  }
  return warnings;
}

}  // namespace sublis::experiments
