#pragma once

#include "runtime/arena.hpp"
#include "runtime/counting_oracle.hpp"
#include "sublis/detail/views.hpp"

namespace sublis::detail {

/// As the public `views_of`, with the reads counted.
std::vector<View> views_of(const CountingOracle& array, Arena& scratch, Index centre);

}  // namespace sublis::detail
