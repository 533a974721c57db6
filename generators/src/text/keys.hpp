#pragma once

#include <functional>

#include "storage/loaded.hpp"
#include "text/cell.hpp"

namespace sublis::detail {

/// Hands each cell of a column to its argument, until that returns false.
using ScanCells = std::function<void(const std::function<bool(const Cell&)>&)>;

/// Fills `values` so that they compare exactly as the cells do, and says what they stand for. It
/// scans again whenever a cell proves too much for the kind of key that it has tried.
Keys find_keys(const ScanCells& scan, Values& values);

}  // namespace sublis::detail
