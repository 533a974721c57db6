#pragma once

#include <sys/types.h>

#include "process/pipe.hpp"

namespace sublis::experiments {

/// A process that outlives this one by a moment, to kill the process groups that it was told to
/// watch. It notices our end by that of a pipe, so it works after any signal, SIGKILL included.
class Warden {
 public:
  /// The only one, which starts at the first call. Throws std::system_error.
  static const Warden& instance();

  Warden(const Warden&) = delete;
  Warden& operator=(const Warden&) = delete;
  ~Warden();

  /// Both are thread-safe. A group is released before its leader is reaped, since its number may
  /// then pass to another process.
  void watch(pid_t group) const { tell(group); }
  void release(pid_t group) const { tell(-group); }

 private:
  Warden();
  void tell(pid_t order) const;

  Pipe orders_;
  pid_t process_ = 0;
};

}  // namespace sublis::experiments
