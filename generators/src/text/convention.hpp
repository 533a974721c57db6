#pragma once

#include "text/cell.hpp"
#include "text/table.hpp"

namespace sublis::detail {

/// The convention that the cells of `table` call for, of those that `options` allow. Throws
/// InputError if cells read differently under two, and none tells which is meant.
Convention find_convention(const Table& table, const TextOptions& options);

}  // namespace sublis::detail
