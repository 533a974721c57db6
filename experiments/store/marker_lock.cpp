#include "store/marker_lock.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <condition_variable>
#include <csignal>
#include <fstream>
#include <mutex>
#include <sstream>

#include "sublis/detail/output.hpp"
#include "sublis/detail/random.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

constexpr auto marker_lease = 120s;
constexpr auto marker_renewal = 5s;
constexpr int marker_attempts = 6;

/// The same for two processes only if a process id means the same to both.
std::uint64_t machine_id() {
  std::string boot;
  std::ifstream("/proc/sys/kernel/random/boot_id") >> boot;
  std::error_code no_proc;
  return std::hash<std::string>()(
      fmt::format("{} {} {}", boot, boot.empty() ? ::gethostid() : 0,
                  fs::read_symlink("/proc/self/ns/pid", no_proc).string()));
}

/// `owner` is the end of the marker's name: the machine, the process and a serial number.
bool has_lapsed(const fs::path& marker, const std::string& owner, fs::file_time_type now) {
  std::uint64_t machine = 0;
  pid_t process = 0;
  char dash = 0;
  std::istringstream(owner) >> machine >> dash >> process;
  if (machine == machine_id() && process > 0) return ::kill(process, 0) != 0 && errno == ESRCH;
  std::error_code gone;
  const fs::file_time_type renewed = fs::last_write_time(marker, gone);
  return gone || now - renewed > marker_lease;
}

/// Removes the markers that have lapsed.
bool has_rival(const fs::path& path, const fs::path& own, bool shared) {
  const fs::file_time_type now = fs::last_write_time(own);  // By the file server's clock.
  const std::string start = path.filename().string() + ".";
  bool rival = false;
  for (const fs::directory_entry& file : fs::directory_iterator(own.parent_path())) {
    const std::string name = file.path().filename();
    const bool shares = name.starts_with(start + "shared.");
    if (file.path() == own || !(shares || name.starts_with(start + "sole."))) continue;
    if (has_lapsed(file, name.substr(name.rfind('.') + 1), now)) {
      ::unlink(file.path().c_str());
    } else {
      rival |= !(shared && shares);
    }
  }
  return rival;
}

void keep_renewing(const std::stop_token& stop, const fs::path& marker) {
  std::mutex mutex;
  std::condition_variable_any pause;
  for (std::unique_lock lock(mutex); !stop.stop_requested();) {
    pause.wait_for(lock, stop, marker_renewal, [] { return false; });
    ::utimensat(AT_FDCWD, marker.c_str(), nullptr, 0);
  }
}

}  // namespace

MarkerLock::MarkerLock(const fs::path& path, bool shared) : marker_(fs::absolute(path)) {
  static std::atomic<int> serial = 0;
  marker_ +=
      fmt::format(".{}.{}-{}-{}", shared ? "shared" : "sole", machine_id(), ::getpid(), serial++);
  // Two that see each other both step back, and for different times.
  const detail::Random pauses(fs::hash_value(marker_));
  for (int attempt = 0; attempt < marker_attempts; ++attempt) {
    detail::OpenFile(marker_, O_WRONLY | O_CREAT | O_TRUNC).sync();
    if (!has_rival(path, marker_, shared)) {
      renewal_ = std::jthread(keep_renewing, marker_);
      return;
    }
    ::unlink(marker_.c_str());
    std::this_thread::sleep_for(pauses.unit(attempt) * 60ms);
  }
}

MarkerLock::~MarkerLock() { ::unlink(marker_.c_str()); }

}  // namespace sublis::experiments
