#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sublis/detail/parameter.hpp"

namespace sublis::experiments {

/// Those of a geometric range: "from", "to" and "factor".
const std::vector<detail::Parameter>& geometric_keys();

/// Those of a linear one: "from", "to" and "step".
const std::vector<detail::Parameter>& linear_keys();

bool is_range_key(std::string_view name);

/// The terms of either kind of range that do not pass "to". If `parameter` is declared as an
/// integer they are rounded, and none is repeated. Throws InputError.
std::vector<Setting> range_terms(const Settings& range, const std::string& parameter);

}  // namespace sublis::experiments
