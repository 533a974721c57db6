#pragma once

#include "procedures/node.hpp"
#include "procedures/worker.hpp"

namespace sublis::detail {

/// Whether the terminal box `node` is solved by patience sorting. That gives what a grid with one
/// column an index would give, an exact LIS, in O(w log w) steps.
inline bool solved_by_patience(const Tuning& tuning, const Node& node) {
  return tuning.patience && node.box.width() <= tuning.exact_width;
}

/// The length of an LIS of the box. Memoised.
Index narrow_lis(Worker& worker, Node& node);

/// Whether `index` is on one fixed LIS of the box. Memoised.
bool on_narrow_lis(Worker& worker, Node& node, Index index);

}  // namespace sublis::detail
