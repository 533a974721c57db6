#pragma once

#include <span>

#include "sublis/detail/input_files.hpp"
#include "sublis/detail/output.hpp"
#include "sublis/instance.hpp"

// The files that `exact` writes. `lis` holds the ascending indices of one LIS. An index in a file
// counts the entries that were skipped too.

namespace sublis::experiments {

/// One index a line.
void write_indices(detail::Replacement& file, const Instance& instance, std::span<const Index> lis);

/// CSV with a row for each other element: its index, its value, and its line if it came from text.
/// A text is read again through `files`, for the values as they were written.
void write_strays(detail::Replacement& file, const Instance& instance, std::span<const Index> lis,
                  detail::InputFiles& files);

}  // namespace sublis::experiments
