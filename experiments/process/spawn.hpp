#pragma once

#include <sys/types.h>

#include <array>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace sublis::experiments {

/// A program to be started. No shell sees its words.
struct Launch {
  std::vector<std::string> words;
  std::filesystem::path folder;            ///< If it is empty, ours.
  std::array<int, 3> streams = {0, 1, 2};  ///< Become its standard input, output and error.
  bool leads_group = false;                ///< Signals from the terminal then pass it by.
};

/// The one way in which a program is started. Throws std::system_error.
pid_t spawn(Launch launch);

/// Waits for the end of `child`, and returns its status as waitpid gives it.
int reap(pid_t child);

/// The lines that a program prints, on either stream. Throws std::runtime_error, with them, if it
/// cannot be run or fails. It sees no variable whose name starts with `hidden`, if that is given.
std::vector<std::string> output_of(const std::vector<std::string>& words,
                                   std::string_view hidden = {});

/// The file of this program, for starting it again or finding what is installed beside it.
std::filesystem::path running_program();

}  // namespace sublis::experiments
