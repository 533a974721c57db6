#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <string>
#include <system_error>
#include <utility>

namespace sublis::experiments {

/// A pipe, whose ends no program inherits by accident.
class Pipe {
 public:
  Pipe() {
    if (::pipe2(ends_.data(), O_CLOEXEC) != 0) {
      throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
    }
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    close_reader();
    close_writer();
  }

  /// Each is -1 once it is closed.
  [[nodiscard]] int reader() const { return ends_[0]; }
  [[nodiscard]] int writer() const { return ends_[1]; }

  /// Appends what it holds to `text`, and closes the reader at the end. True if it held anything.
  bool read_some(std::string& text) {
    std::array<char, 1 << 16> block;
    const ssize_t count = ::read(reader(), block.data(), block.size());
    if (count == 0) close_reader();
    if (count > 0) text.append(block.data(), count);
    return count > 0;
  }

  void close_reader() { close(ends_[0]); }
  void close_writer() { close(ends_[1]); }

 private:
  static void close(int& end) {
    if (end >= 0) ::close(std::exchange(end, -1));
  }

  std::array<int, 2> ends_{};
};

}  // namespace sublis::experiments
