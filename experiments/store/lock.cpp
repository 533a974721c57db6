#include "store/lock.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include <cerrno>

namespace sublis::experiments {

// NFS grants a shared lock only on a file that is open for reading.
FileLock::FileLock(const std::filesystem::path& path, Kind kind) : file_(path, O_RDWR | O_CREAT) {
  const int operation =
      (kind == Kind::shared ? LOCK_SH : LOCK_EX) | (kind == Kind::queued ? 0 : LOCK_NB);
  int error = 0;
  do {
    error = ::flock(file_.descriptor(), operation) == 0 ? 0 : errno;
  } while (error == EINTR);
  taken_ = error == EWOULDBLOCK;
  if (error == 0 || taken_) return;
  do {
    taken_ = !marker_.emplace(path, kind == Kind::shared).held();
  } while (taken_ && kind == Kind::queued);
}

}  // namespace sublis::experiments
