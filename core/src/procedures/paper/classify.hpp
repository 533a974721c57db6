#pragma once

#include <optional>

#include "procedures/node.hpp"
#include "procedures/worker.hpp"

namespace sublis::detail {

/// What CriticalBox finds over an index. If both are null, the box there was given up.
struct Critical {
  Node* box = nullptr;     ///< The grid box, as the root of a tree on the next level;
  Node* narrow = nullptr;  ///< or the terminal box, if patience sorting solves it.
};

/// CriticalBox: TerminalBox, then GridChain.
Critical critical_box(Worker& worker, Node& root, Index index);

/// Classify: whether `index` is good in the box of `root`. Whatever the parameters and the random
/// bits, the good indices form an increasing sequence.
bool classify(Worker& worker, Node& root, Index index);

/// Classify's base cases, if one applies to `root`: the number of good indices in its box.
std::optional<int> base_case(Worker& worker, const Node& root);

}  // namespace sublis::detail
