#pragma once

#include <chrono>
#include <optional>

#include "store/cell_document.hpp"
#include "store/saved_sweep.hpp"
#include "sweep/sweep.hpp"

namespace sublis::experiments {

/// How a folder's records fall short of its sweep.
struct Gaps {
  std::int64_t missing = 0;
  std::int64_t stale = 0;
};

/// When, and on how many threads, a sweep ran.
struct Execution {
  int jobs = 1;
  std::chrono::system_clock::time_point started;
  std::optional<std::chrono::system_clock::time_point> finished;
  Gaps gaps;
};

/// What manifest.json and summary.json both say of a cell: its id and its resolved parameters.
Json cell_json(const Cell& cell);

/// The contents of manifest.json. `sweep` must outlive them.
CellDocument manifest_document(const Sweep& sweep, const Execution& execution);

/// The same for a merge that ends now. The build and the machine stay those that `saved` names.
CellDocument merged_manifest(const SavedSweep& saved, Gaps gaps);

/// Knows the hashes that the manifest of `folder` holds, if there is one.
std::shared_ptr<KnownFiles> files_known_in(const std::filesystem::path& folder);

}  // namespace sublis::experiments
