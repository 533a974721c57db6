#include "process/warden.hpp"

#include <algorithm>
#include <csignal>

#include "process/spawn.hpp"
#include "sublis/detail/parallel.hpp"

namespace sublis::experiments {
namespace {

/// Runs in a fork of a process with threads, so it allocates nothing and takes no lock.
[[noreturn]] void keep_watch(int orders) {
  ::setsid();  // Signals for the job in the terminal are not for the warden.
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) std::signal(signal, SIG_IGN);
  // It must hold neither a folder's lock, nor a pipe whose reader waits for its end.
  const long most_files = std::min(::sysconf(_SC_OPEN_MAX), 1L << 16);
  for (int file = 0; file < most_files; ++file) {
    if (file != orders) ::close(file);
  }
  // A run has at most two programs. A free place holds 0.
  std::array<pid_t, std::size_t{2} * detail::max_threads> groups{};
  for (pid_t order = 0; ::read(orders, &order, sizeof(order)) == sizeof(order);) {
    auto* const place = std::ranges::find(groups, order > 0 ? 0 : -order);
    if (place != groups.end()) *place = std::max(order, 0);
  }
  for (const pid_t group : groups) {
    if (group > 0) ::kill(-group, SIGKILL);
  }
  ::_exit(0);
}

}  // namespace

const Warden& Warden::instance() {
  static const Warden only;
  return only;
}

Warden::Warden() : process_(::fork()) {
  if (process_ < 0) throw std::system_error(errno, std::generic_category(), "cannot fork");
  if (process_ == 0) keep_watch(orders_.reader());
  // The reader stays open here too, and a full pipe is not waited for, so that a warden that was
  // killed does us no harm.
  ::fcntl(orders_.writer(), F_SETFL, O_NONBLOCK);
}

Warden::~Warden() {
  orders_.close_writer();
  reap(process_);
}

void Warden::tell(pid_t order) const {
  [[maybe_unused]] const ssize_t written = ::write(orders_.writer(), &order, sizeof(order));
}

}  // namespace sublis::experiments
