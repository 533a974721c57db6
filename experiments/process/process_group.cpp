#include "process/process_group.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>

#include <csignal>
#include <cstring>

#include "process/child.hpp"

namespace sublis::experiments {

ProcessGroup::ProcessGroup(std::vector<std::string> words, const std::filesystem::path& folder,
                           std::array<int, 3> streams) {
  const std::vector<char*> argv = argv_of(words);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int k = 0; k < std::ssize(streams); ++k)
    posix_spawn_file_actions_adddup2(&actions, streams[k], k);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());

  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigfillset(&signals);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);

  const int error = posix_spawnp(&leader_, argv[0], &actions, &attributes, argv.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot be started");
  warden_.watch(leader_);
}

ProcessGroup::~ProcessGroup() {
  ::kill(-leader_, SIGKILL);
  ::kill(leader_, SIGKILL);  // Even if it has joined another group.
  warden_.release(leader_);
  while (::waitpid(leader_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

std::optional<std::string> ProcessGroup::fate() const {
  // It is not reaped yet, so that its number still names the group.
  siginfo_t info{};
  if (::waitid(P_PID, leader_, &info, WEXITED | WNOHANG | WNOWAIT) != 0) return "ended";
  if (info.si_pid == 0) return std::nullopt;
  if (info.si_code == CLD_EXITED) return fmt::format("exited with status {}", info.si_status);
  return fmt::format("was killed by signal {} ({})", info.si_status, ::strsignal(info.si_status));
}

}  // namespace sublis::experiments
