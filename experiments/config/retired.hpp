#pragma once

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

}  // namespace sublis::experiments
