#include "store/folder_lock.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <condition_variable>
#include <fstream>
#include <map>
#include <mutex>
#include <random>
#include <regex>

#include "store/obstacle.hpp"
#include "sublis/detail/random.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

constexpr auto marker_lease = 120s;
constexpr auto marker_renewal = 2s;
/// A rival may only be claiming too, and about to step back.
constexpr int looks_before_refusal = 6;

/// The same for all processes that are sure to see each other's flock.
std::string this_machine() {
  std::string boot;
  std::ifstream("/proc/sys/kernel/random/boot_id") >> boot;
  return boot;
}

/// Watches the markers of other writers.
class Watch {
 public:
  enum class State { alive, gone, unsure };

  /// `machine` is where the marker's writer took a flock on it, if it could. `now` is the time of
  /// the file server.
  State state_of(const fs::path& marker, const std::string& machine, fs::file_time_type now) {
    // Opening the file also makes NFS fetch its time anew.
    const int file = ::open(marker.c_str(), O_RDONLY | O_CLOEXEC);
    const int refusal = ::flock(file, LOCK_SH | LOCK_NB) == 0 ? 0 : errno;
    ::close(file);
    if (refusal == EWOULDBLOCK) return State::alive;
    if (refusal == 0 && !machine.empty() && machine == this_machine()) return State::gone;

    std::error_code removed;
    const fs::file_time_type touched = fs::last_write_time(marker, removed);
    if (removed) return State::gone;
    const Look& first = first_looks_.try_emplace(marker, Look{touched, now}).first->second;
    if (touched != first.touched) return State::alive;
    return now - std::min(touched, first.at) > marker_lease ? State::gone : State::unsure;
  }

 private:
  struct Look {
    fs::file_time_type touched;
    fs::file_time_type at;
  };

  std::map<fs::path, Look> first_looks_;
};

/// What stands in the way of a claim.
struct Rivals {
  std::optional<Role> living;  ///< One that is not waited for.
  bool awaited = false;
  bool unsure = false;
};

/// Removes the markers that have lapsed.
Rivals rivals_of(const fs::path& own, const Role& role, Watch& watch) {
  static const std::regex form(R"(\.lock\.([^.]+)\.\w+\.([^.]*))");  // Role, number and machine.
  const fs::file_time_type now = fs::last_write_time(own);
  Rivals rivals;
  for (const fs::path& marker : fs::directory_iterator(own.parent_path())) {
    const std::string name = marker.filename();
    std::smatch parts;
    if (marker == own || !std::regex_match(name, parts, form)) continue;
    const Role other{parts[1]};
    if (role.is_shard() && other.is_shard() && role != other) continue;
    const Watch::State state = watch.state_of(marker, parts[2], now);
    if (state == Watch::State::gone) {
      ::unlink(marker.c_str());
    } else if (state == Watch::State::unsure) {
      rivals.unsure = true;
    } else if (other == Role::brief() && role != Role::sole()) {
      rivals.awaited = true;
    } else {
      rivals.living = other;
    }
  }
  return rivals;
}

[[noreturn]] void refuse_claim(const fs::path& folder, const Role& role, const Role& rival) {
  if (role.is_shard() && rival == role) {
    throw InputError(fmt::format("shard {} is running in {} already", role.name, folder.string()));
  }
  throw Obstacle(Obstacle::Kind::busy_folder,
                 fmt::format("another sweep is writing to {}, or a search is", folder.string()));
}

void keep_renewing(const std::stop_token& stop, const fs::path& marker) {
  std::mutex mutex;
  std::condition_variable_any pause;
  for (std::unique_lock lock(mutex); !stop.stop_requested();) {
    pause.wait_for(lock, stop, marker_renewal, [] { return false; });
    ::utimensat(AT_FDCWD, marker.c_str(), nullptr, 0);
  }
}

/// A name that no other claimant has, on any machine.
fs::path draft_in(const fs::path& folder, const Role& role) {
  std::random_device entropy;
  return fs::absolute(folder) / fmt::format(".lock.{}.{:x}{:x}", role.name, entropy(), entropy());
}

}  // namespace

// It gets its full name last, so that no rival finds it without its flock.
FolderLock::Marker::Marker(const fs::path& folder, const Role& role)
    : path_(draft_in(folder, role)), file_(path_, O_RDWR | O_CREAT | O_EXCL) {
  const bool has_flock = ::flock(file_.descriptor(), LOCK_EX | LOCK_NB) == 0;
  const fs::path draft = path_;
  path_ += "." + (has_flock ? this_machine() : "");
  fs::rename(draft, path_);
}

FolderLock::Marker::~Marker() { ::unlink(path_.c_str()); }

FolderLock::FolderLock(const fs::path& folder, const Role& role,
                       const std::function<void(const std::string&)>& note) {
  Watch watch;
  auto note_time = std::chrono::steady_clock::now() + 2 * marker_renewal;
  for (int looks = 0, round = 0;; ++round) {
    const fs::path own = marker_.emplace(folder, role).path();
    const Rivals rivals = rivals_of(own, role, watch);
    if (!rivals.living && !rivals.awaited && !rivals.unsure) break;
    marker_.reset();
    if (rivals.living && ++looks == looks_before_refusal)
      refuse_claim(folder, role, *rivals.living);
    if (rivals.unsure && std::chrono::steady_clock::now() > note_time) {
      note(fmt::format("A writer to {} seems to have been killed. Its lock lapses within {} s.",
                       folder.string(), marker_lease.count()));
      note_time += 2 * marker_lease;
    }
    // Two that see each other both step back, for different times, and longer in a crowd.
    const double share = detail::Random(fs::hash_value(own)).unit(0);
    std::this_thread::sleep_for(share * 20ms * std::min(1 + round, 100));
  }
  renewal_ = std::jthread(keep_renewing, marker_->path());
}

}  // namespace sublis::experiments
