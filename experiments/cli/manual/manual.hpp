#pragma once

#include <iosfwd>

namespace sublis::experiments {

/// Writes sublis(1), in roff.
void write_man_page(std::ostream& out);

/// Writes the bash function `_sublis_table`, which completion.bash describes.
void write_completion_table(std::ostream& out);

}  // namespace sublis::experiments
