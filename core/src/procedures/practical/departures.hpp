#pragma once

#include "procedures/paper/hooks.hpp"

namespace sublis::detail {

/// The hooks that these parameters ask for. This is the one way from paper/ into practical/.
Hooks departures(const Tuning& tuning);

/// Whether the chain of the terminal box `node` is then sought in a sample, in place of a grid.
bool has_lazy_grid(const Tuning& tuning, const Node& node);

}  // namespace sublis::detail
