#pragma once

#include <span>

#include "exact/table.hpp"
#include "exact/top_index.hpp"

// The way to deal disorderly values: by binary searches, several at a time.

namespace sublis::detail {

inline constexpr Index group_size = 8;

/// Deals whole groups of `values`, at most `TopIndex::most_values`, and notes where each `landed`.
/// A value is sought among the last `window` piles. For one that lies deeper, `index` says where to
/// look, unless it is null.
template <bool Strict>
void deal_by_search(Table& table, TopIndex* index, Index window, std::span<const Value> values,
                    Index* landed);

/// The window that would have been quickest for values that `landed` so, starting on `piles`.
Index best_window(std::span<const Index> landed, Index piles);

}  // namespace sublis::detail
