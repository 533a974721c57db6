#pragma once

#include "procedures/node.hpp"
#include "procedures/worker.hpp"

namespace sublis::detail {

/// Classify, averaged over the narrow box in which it would end. Summed over all indices this is
/// the number of good ones too, but it varies far less.
double good_share(Worker& worker, Node& root, Index index);

}  // namespace sublis::detail
