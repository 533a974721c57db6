#pragma once

#include <string>

#include "sublis/detail/algorithm.hpp"

namespace sublis::experiments {

/// A plan for arrays of length `n`: its parameters beside the paper's symbols, and its forecast.
std::string plan_text(const detail::Plan& plan, Index n);

}  // namespace sublis::experiments
