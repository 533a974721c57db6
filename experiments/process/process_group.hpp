#pragma once

#include <sys/types.h>

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "process/warden.hpp"

namespace sublis::experiments {

/// A running program, with the processes that it starts. All are killed when this object ends, or
/// this process does; only one that has left the program's process group escapes.
class ProcessGroup {
 public:
  /// The `fate` of a program that ended well.
  static constexpr const char* success = "exited with status 0";

  /// Starts `words` in `folder`, with no shell. `streams` become its standard input, output and
  /// error. Throws std::system_error.
  ProcessGroup(std::vector<std::string> words, const std::filesystem::path& folder,
               std::array<int, 3> streams);
  ProcessGroup(const ProcessGroup&) = delete;
  ProcessGroup& operator=(const ProcessGroup&) = delete;
  ~ProcessGroup();

  /// How the program ended, such as "exited with status 1"; or nothing while it runs.
  [[nodiscard]] std::optional<std::string> fate() const;

 private:
  const Warden& warden_ = Warden::instance();
  pid_t leader_ = 0;
};

}  // namespace sublis::experiments
