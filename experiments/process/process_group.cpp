#include "process/process_group.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <csignal>
#include <cstring>

namespace sublis::experiments {

ProcessGroup::ProcessGroup(Launch launch) {
  launch.leads_group = true;
  leader_ = spawn(std::move(launch));
  warden_.watch(leader_);
}

ProcessGroup::~ProcessGroup() {
  ::kill(-leader_, SIGKILL);
  ::kill(leader_, SIGKILL);  // Even if it has joined another group.
  warden_.release(leader_);
  reap(leader_);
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
