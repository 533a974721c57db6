#pragma once

#include <vector>

#include "analysis/summary.hpp"
#include "store/saved_sweep.hpp"
#include "workflows/listener.hpp"

namespace sublis::experiments {

struct Merged {
  std::vector<std::int64_t> missing;  ///< The numbers of the runs that no folder had.
  Summary summary;
};

/// Joins the records of `sources` and of `target` in `target`, as runs of the sweep `saved`.
/// Throws InputError.
Merged merge_folders(const SavedSweep& saved, const Paths& sources,
                     const std::filesystem::path& target, bool keep_stale, Listener& listener);

}  // namespace sublis::experiments
