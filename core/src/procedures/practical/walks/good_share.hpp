#pragma once

#include "procedures/node.hpp"
#include "procedures/worker.hpp"

namespace sublis::detail {

/// Classify, averaged over the narrow box in which it would end. Summed over all indices this is
/// the number of good ones too, but it varies far less.
double good_share(Worker& worker, Node& root, Index index);

/// `score_by_index`, with a stratified index and its `good_share`.
double score_by_leaf(Worker& worker, Node& root, Index k, Index count, Random random);

}  // namespace sublis::detail
