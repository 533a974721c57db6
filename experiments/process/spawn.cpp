#include "process/spawn.hpp"

#include <spawn.h>
#include <sys/auxv.h>
#include <sys/wait.h>

#include <csignal>
#include <cstring>
#include <sstream>

#include "process/pipe.hpp"

namespace sublis::experiments {

pid_t spawn(Launch launch) {
  std::vector<char*> argv(launch.words.size() + 1);
  for (std::size_t k = 0; k < launch.words.size(); ++k) argv[k] = launch.words[k].data();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int k = 0; k < std::ssize(launch.streams); ++k) {
    if (launch.streams[k] != k) posix_spawn_file_actions_adddup2(&actions, launch.streams[k], k);
  }
  if (!launch.folder.empty()) posix_spawn_file_actions_addchdir_np(&actions, launch.folder.c_str());

  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigfillset(&signals);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  if (launch.leads_group)
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);

  pid_t child = 0;
  const int error = posix_spawnp(&child, argv[0], &actions, &attributes, argv.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot be started");
  return child;
}

int reap(pid_t child) {
  int status = 0;
  while (::waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

std::vector<std::string> output_of(const std::vector<std::string>& words, std::string_view hidden) {
  constexpr int not_found = 127;
  std::vector<std::string> command = {"/usr/bin/env"};
  for (char** entry = environ; !hidden.empty() && *entry != nullptr; ++entry) {
    const std::string name(*entry, std::strcspn(*entry, "="));
    if (name.starts_with(hidden)) command.push_back("-u" + name);
  }
  command.insert(command.end(), words.begin(), words.end());
  Pipe input;
  Pipe output;
  const pid_t child =
      spawn({.words = command, .streams = {input.reader(), output.writer(), output.writer()}});
  input.close_writer();
  output.close_writer();
  std::string text;
  while (output.reader() >= 0) output.read_some(text);
  const int status = reap(child);
  if (WIFEXITED(status) && WEXITSTATUS(status) == not_found) {
    throw std::runtime_error(words.front() + " is not on PATH");
  }
  if (status != 0) {
    throw std::runtime_error(words.front() +
                             " failed: " + text.substr(0, text.find_last_not_of('\n') + 1));
  }
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

std::filesystem::path running_program() {
  std::error_code no_proc;
  std::filesystem::path path = std::filesystem::canonical("/proc/self/exe", no_proc);
  if (!no_proc) return path;
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel hands the name over as an integer.
  return std::filesystem::canonical(reinterpret_cast<const char*>(getauxval(AT_EXECFN)));
}

}  // namespace sublis::experiments
