#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "config/json.hpp"
#include "process/peer.hpp"
#include "programs/program.hpp"
#include "sublis/limits.hpp"

namespace sublis::experiments {

/// A program failed, and with it its run. The message names the cause.
class ProgramFailure : public std::runtime_error {
 public:
  ProgramFailure(const std::string& message, std::string end_of_stderr)
      : std::runtime_error(message), end_of_stderr_(std::move(end_of_stderr)) {}

  [[nodiscard]] const std::string& end_of_stderr() const { return end_of_stderr_; }

 private:
  std::string end_of_stderr_;
};

/// One run of a program, with which JSON objects are exchanged, one a line. docs/programs.md has
/// the protocol. A fault of the program is thrown as ProgramFailure, then and at each later call.
class Conversation {
 public:
  /// The program has `timeout` seconds for each of its lines. `waiting` is called while one is
  /// awaited, and may throw. Nothing is started before `begin`.
  Conversation(
      SharedProgram program, double timeout, std::function<void()> waiting = [] {});
  Conversation(const Conversation&) = delete;
  Conversation& operator=(const Conversation&) = delete;
  /// A program that has answered in full may end by itself, for a moment. Any other is killed.
  ~Conversation();

  /// Starts the program, tells it of its run, and returns its first object.
  Json begin(Index n, std::uint64_t seed, double query_budget = Limits::none);

  /// Sends `{key: numbers}`, and returns the program's next object.
  Json send(std::string_view key, std::span<const std::int64_t> numbers);

  /// `deed` says what the program did, as "asked for the index -1" does.
  [[noreturn]] void fail(const std::string& deed);
  /// Fails for a `message` that is not like `example`.
  [[noreturn]] void refuse(const Json& message, const std::string& example);

  /// Empty before `begin`.
  std::string end_of_stderr();

 private:
  Json exchange(std::string line);

  SharedProgram program_;
  double timeout_;
  std::function<void()> waiting_;
  std::unique_ptr<Peer> peer_;
  std::optional<ProgramFailure> failure_;
  bool answered_ = false;
};

/// The number, if it is a whole one that fits, however it is written.
std::optional<std::int64_t> whole_number(const Json& number);

/// The start of a program's `text`, for a message.
std::string excerpt(const std::string& text);

}  // namespace sublis::experiments
