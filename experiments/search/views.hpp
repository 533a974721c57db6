#pragma once

#include "config/json.hpp"
#include "search/sketch.hpp"

namespace sublis::experiments {

/// Samples from which a report draws `sketch`: the whole array, then windows that
/// show up to three of its scales. docs/search.md describes the fields.
Json views_json(Sketch sketch);

}  // namespace sublis::experiments
