#pragma once

#include "procedures/node.hpp"
#include "procedures/worker.hpp"

namespace sublis::detail {

/// One step of TerminalBox, in its basic or improved form: the children of `node`, or null if it
/// is a terminal box. Memoised.
Split* split_box(Worker& worker, Node& node);

/// TerminalBox: the leaf of the splitter tree of `root` that lies over `index`.
Node& terminal_box(Worker& worker, Node& root, Index index);

}  // namespace sublis::detail
