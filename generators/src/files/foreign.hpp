#pragma once

#include <string_view>

// Formats that hold arrays, but are left to other programs. Each function throws InputError with
// the name of the format and the way on, or else does nothing.

namespace sublis::detail {

/// By the first bytes of a file. Those of an Arrow stream are a mere -1, so its extension counts
/// too.
void refuse_foreign_file(std::string_view start, std::string_view extension);

/// By the name of a member of an archive.
void refuse_foreign_member(std::string_view name);

}  // namespace sublis::detail
