#pragma once

#include <filesystem>
#include <optional>

#include "store/marker_lock.hpp"
#include "sublis/detail/output.hpp"

namespace sublis::experiments {

/// A lock on a file, which ends with this object or with the process, however that dies. Where the
/// file system has no flock, a MarkerLock stands in.
class FileLock {
 public:
  enum class Kind { sole, shared, queued };  ///< `queued` is sole, and waits for its turn.

  /// Creates the file if need be. Throws InputError.
  FileLock(const std::filesystem::path& path, Kind kind);

  /// Whether another has it, so that this object holds nothing.
  [[nodiscard]] bool taken() const { return taken_; }

 private:
  detail::OpenFile file_;
  std::optional<MarkerLock> marker_;
  bool taken_ = false;
};

}  // namespace sublis::experiments
