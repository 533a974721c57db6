#pragma once

#include <vector>

#include "files/number.hpp"
#include "text/table.hpp"

namespace sublis::detail {

/// A guessed delimiter may have cut off the end of each time: a fraction of a second, a time of day
/// in an unknown form, or a zone. Throws InputError if that could change how the `times` compare.
void check_for_cut_times(const Table& table, const std::vector<Number>& times);

}  // namespace sublis::detail
