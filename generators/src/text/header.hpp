#pragma once

#include <optional>
#include <string>

#include "text/table.hpp"

// Two ways to find a header. Whatever lies above it is a title.

namespace sublis::detail {

/// The table under the row that holds `name`.
std::optional<Table> table_under_name(RowReader reader, const std::string& name);

/// The table whose header, if any, is told from the data by its looks. Throws InputError rather
/// than drop a row that may be data with a fault in `column`.
Table table_by_looks(RowReader reader, std::size_t column, const TextOptions& options);

}  // namespace sublis::detail
