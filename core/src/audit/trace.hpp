#pragma once

#include "procedures/main/classifier.hpp"
#include "sublis/detail/trace.hpp"

namespace sublis::detail {

/// Classifies evenly spread indices, and describes the boxes that they passed through.
/// Leaves `queries` at 0.
Trace trace_of(Classifier& classifier);

}  // namespace sublis::detail
