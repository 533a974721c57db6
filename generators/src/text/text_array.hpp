#pragma once

#include "text/column.hpp"

namespace sublis::detail {

/// Reads a list of values, a column of a table or a key of JSON records. Throws InputError, naming
/// the line and the cause.
Column read_text(const Stream& bytes, const TextOptions& options);

}  // namespace sublis::detail
