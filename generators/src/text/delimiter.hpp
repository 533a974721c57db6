#pragma once

#include <vector>

#include "text/rows.hpp"
#include "text/text_array.hpp"

namespace sublis::detail {

/// How many rows at the top of a file are searched for its delimiter and its header.
inline constexpr std::size_t sampled_rows = 200;

/// So many of the first rows, comments aside.
std::vector<Row> top_rows(RowReader reader);

struct DelimitedText {
  RowReader start;
  bool declared = false;   ///< By the user, or by a first line such as "sep=;".
  bool bracketed = false;  ///< It is a list such as [3, 1, 2], and `start` lies within that.
};

/// A reader at the start of `text`, after the lines to skip, with the delimiter that fits best.
DelimitedText delimit(std::string_view text, const TextOptions& options);

}  // namespace sublis::detail
