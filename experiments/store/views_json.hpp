#pragma once

#include <vector>

#include "config/json.hpp"
#include "sublis/detail/views.hpp"

namespace sublis::experiments {

/// The views of a search's find, or of a trace. docs/results.md describes the fields.
Json views_json(const std::vector<detail::View>& views);

}  // namespace sublis::experiments
