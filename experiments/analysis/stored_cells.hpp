#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <vector>

#include "metrics/outcome.hpp"
#include "store/saved_sweep.hpp"

namespace sublis::experiments {

/// A cell of a result folder.
struct StoredCell {
  const Cell* cell = nullptr;
  std::uint64_t first_seed = 0;
  Settings instance;  ///< Resolved, with any label, and with files by name and fingerprint.
  /// The keys that the config gave, with their values as resolved, so that "1e6" equals 1000000.
  Settings algorithm;
  std::map<std::int64_t, Outcome> trials;
};

/// The cells of the config that last ran in a folder, with that config's runs alone.
struct StoredSweep {
  std::shared_ptr<const SavedSweep> saved;
  std::vector<StoredCell> cells;
  std::int64_t runs = 0;     ///< That the config asks for.
  std::int64_t missing = 0;  ///< Those without a record.
  bool finished = false;     ///< None is missing, or only those that a check of one tier left out.
};

/// It needs neither the config's files nor the build that wrote the folder. Throws InputError.
StoredSweep read_stored_sweep(const std::filesystem::path& folder);

}  // namespace sublis::experiments
