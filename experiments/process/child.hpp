#pragma once

#include <csignal>
#include <filesystem>
#include <string>
#include <vector>

namespace sublis::experiments {

/// `words` as the system takes a program's arguments. It points into them.
std::vector<char*> argv_of(std::vector<std::string>& words);

/// While it lives, Ctrl-C is only noted. It takes effect when this ends, and so after the
/// destructors that clean up.
class PostponedInterrupt {
 public:
  PostponedInterrupt();
  PostponedInterrupt(const PostponedInterrupt&) = delete;
  PostponedInterrupt& operator=(const PostponedInterrupt&) = delete;
  ~PostponedInterrupt();

 private:
  struct sigaction before_ {};
};

/// Runs a program on our standard streams, if it can be started. Its exit status is ignored. It
/// never sees Ctrl-C: a `PostponedInterrupt` kills it, and std::runtime_error is then thrown.
void run_to_its_end(std::vector<std::string> words);

/// The lines that a program prints, on either stream. Throws std::runtime_error, with them, if it
/// cannot be run or fails. It sees no variable whose name starts with `hidden`, if that is given.
std::vector<std::string> output_of(const std::vector<std::string>& words,
                                   std::string_view hidden = {});

/// The file of this program, for starting it again or finding what is installed beside it.
std::filesystem::path running_program();

}  // namespace sublis::experiments
