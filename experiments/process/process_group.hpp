#pragma once

#include <sys/types.h>

#include <optional>
#include <string>

#include "process/spawn.hpp"
#include "process/warden.hpp"

namespace sublis::experiments {

/// A running program, with the processes that it starts. All are killed when this object ends, or
/// this process does; only one that has left the program's process group escapes.
class ProcessGroup {
 public:
  /// The `fate` of a program that ended well.
  static constexpr const char* success = "exited with status 0";

  /// Throws std::system_error.
  explicit ProcessGroup(Launch launch);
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
