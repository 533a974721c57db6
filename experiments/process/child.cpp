#include "process/child.hpp"

#include <spawn.h>
#include <sys/auxv.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <sstream>
#include <system_error>

#include "process/shell.hpp"

namespace sublis::experiments {
namespace {

std::atomic<bool> interrupt_is_due = false;
std::atomic<pid_t> awaited_child = 0;

void postpone_interrupt(int /*signal*/) {
  interrupt_is_due = true;
  if (const pid_t child = awaited_child; child > 0) ::kill(child, SIGKILL);
}

/// The shell commands that unset each variable whose name starts with `start`.
std::string unsetting(std::string_view start) {
  std::string commands;
  for (char** entry = environ; !start.empty() && *entry != nullptr; ++entry) {
    const std::string name(*entry, std::strcspn(*entry, "="));
    if (name.starts_with(start)) commands += "unset " + shell_word(name) + "; ";
  }
  return commands;
}

}  // namespace

std::vector<char*> argv_of(std::vector<std::string>& words) {
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);
  return argv;
}

PostponedInterrupt::PostponedInterrupt() {
  ::sigaction(SIGINT, nullptr, &before_);
  if (before_.sa_handler != SIG_IGN) std::signal(SIGINT, postpone_interrupt);
}

PostponedInterrupt::~PostponedInterrupt() {
  ::sigaction(SIGINT, &before_, nullptr);
  if (interrupt_is_due.exchange(false)) std::raise(SIGINT);
}

void run_to_its_end(std::vector<std::string> words) {
  const std::vector<char*> argv = argv_of(words);
  sigset_t blocked;
  sigemptyset(&blocked);
  sigaddset(&blocked, SIGINT);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &blocked);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
  pid_t child = 0;
  const int error = posix_spawnp(&child, argv[0], nullptr, &attributes, argv.data(), environ);
  posix_spawnattr_destroy(&attributes);
  if (error != 0) return;
  awaited_child = child;
  if (interrupt_is_due) ::kill(child, SIGKILL);
  while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
  }
  awaited_child = 0;
  if (interrupt_is_due) throw std::runtime_error("interrupted");
}

std::vector<std::string> output_of(const std::vector<std::string>& words, std::string_view hidden) {
  constexpr int not_found = 127;
  const std::string& program = words.front();
  const std::string command = unsetting(hidden) + shell_command(words) + " </dev/null 2>&1";
  std::FILE* pipe = ::popen(command.c_str(), "re");
  if (pipe == nullptr) throw std::system_error(errno, std::generic_category(), program);
  std::string text;
  for (int byte = 0; (byte = std::fgetc(pipe)) != EOF;) text += static_cast<char>(byte);
  const int status = ::pclose(pipe);
  if (WIFEXITED(status) && WEXITSTATUS(status) == not_found) {
    throw std::runtime_error(program + " is not on PATH");
  }
  if (status != 0) {
    throw std::runtime_error(program +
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
