#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "process/pipe.hpp"
#include "process/process_group.hpp"

namespace sublis::experiments {

/// A peer has ended or misbehaved. The message is what it did, such as "exited with status 1".
class PeerFault : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Another program, with which lines are exchanged on its standard input and output. Whatever it
/// does, no call blocks for long and the memory taken is bounded.
class Peer {
 public:
  /// The most of its output that may wait to be taken, and so the longest line.
  static constexpr std::size_t most_unread_mb = 64;
  static constexpr std::size_t kept_of_stderr = 2000;

  /// Throws std::system_error if it cannot be started.
  Peer(std::vector<std::string> words, const std::filesystem::path& folder);

  /// Sends `line`, and returns the next line of the peer. `waiting` is called many times a second
  /// until then, and may throw to end the wait. Throws PeerFault.
  std::string exchange(std::string line, const std::function<void()>& waiting);

  /// Closes its input, and gives it a moment to end by itself.
  void dismiss();

  /// The last bytes that it has written to its standard error.
  std::string end_of_stderr();

 private:
  /// Moves the bytes that the pipes have or take, after at most `patience`. True if any came in.
  bool pump(std::chrono::milliseconds patience);
  /// How it ended, if it does so within a moment.
  std::optional<std::string> awaited_fate();
  /// After its end: takes in what it has left. Throws PeerFault unless that is a line.
  void collect_last_line(const std::string& fate);
  bool has_line();

  Pipe input_;
  Pipe output_;
  Pipe errors_;
  ProcessGroup group_;
  std::string outgoing_;
  std::size_t sent_ = 0;
  std::string incoming_;
  std::size_t taken_ = 0;     ///< The next line starts here,
  std::size_t line_end_ = 0;  ///< and does not end before here.
  std::string stderr_;
};

}  // namespace sublis::experiments
