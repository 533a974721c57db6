#include "protocol/conversation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "config/registries.hpp"

namespace sublis::experiments {
namespace {

/// Parsing deep brackets takes a hundred times their size, and the protocol has two levels.
constexpr std::ptrdiff_t most_brackets = 1000;

/// The last line that is not blank, which in a traceback names the cause.
std::string last_line_of(const std::string& text) {
  const std::string filled = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
  return filled.substr(filled.rfind('\n') + 1);
}

}  // namespace

Conversation::Conversation(SharedProgram program, double timeout, std::function<void()> waiting)
    : program_(std::move(program)), timeout_(timeout), waiting_(std::move(waiting)) {}

Conversation::~Conversation() {
  if (peer_ && answered_) peer_->dismiss();
}

Json Conversation::begin(Index n, std::uint64_t seed) {
  try {
    peer_ = std::make_unique<Peer>(program_->words(), program_->folder());
  } catch (const std::system_error& error) {
    fail("cannot be started: " + error.code().message());
  }
  return exchange(json_line({{"n", n},
                             {"seed", seed},
                             {"parameters", settings_json(own_parameters(program_->settings()))}}));
}

Json Conversation::send(std::string_view key, std::span<const std::int64_t> numbers) {
  return exchange(fmt::format(R"({{"{}":[{}]}})", key, fmt::join(numbers, ",")));
}

Json Conversation::exchange(std::string line) {
  if (failure_) throw ProgramFailure(*failure_);
  answered_ = false;
  const auto start = std::chrono::steady_clock::now();
  try {
    line = peer_->exchange(std::move(line), [&] {
      waiting_();
      if (std::chrono::steady_clock::now() - start > std::chrono::duration<double>(timeout_)) {
        throw PeerFault(
            fmt::format("timed out: it gave no line within {} s, so it hangs, is slow, or does not "
                        "flush its output",
                        timeout_));
      }
    });
  } catch (const PeerFault& fault) {
    fail(fault.what());
  }
  const auto opens = [](char byte) { return byte == '[' || byte == '{'; };
  Json message = std::ranges::count_if(line, opens) > most_brackets
                     ? Json()
                     : Json::parse(line, nullptr, /*allow_exceptions=*/false);
  if (!message.is_object()) fail("wrote a line that is not a JSON object: '" + excerpt(line) + "'");
  answered_ = true;
  return message;
}

void Conversation::fail(const std::string& deed) {
  const std::string errors = end_of_stderr();
  const std::string last = last_line_of(errors);
  failure_.emplace(fmt::format("the program '{}' {}{}", excerpt(program_->command()), deed,
                               last.empty() ? "" : "; its standard error ends: " + excerpt(last)),
                   errors);
  peer_.reset();
  throw ProgramFailure(*failure_);
}

void Conversation::refuse(const Json& message, const std::string& example) {
  fail(fmt::format("wrote {}, where a line like {} was expected", excerpt(json_line(message)),
                   example));
}

std::string Conversation::end_of_stderr() { return peer_ ? peer_->end_of_stderr() : ""; }

std::optional<std::int64_t> whole_number(const Json& number) {
  if (number.is_number_unsigned() && number.get<std::uint64_t>() >> 63 != 0) return std::nullopt;
  if (number.is_number_integer()) return number.get<std::int64_t>();
  if (!number.is_number()) return std::nullopt;
  const auto real = number.get<double>();
  if (real != std::floor(real) || std::fabs(real) > 0x1p53) return std::nullopt;
  return static_cast<std::int64_t>(real);
}

std::string excerpt(const std::string& text) {
  constexpr std::size_t longest = 200;
  return text.size() <= longest ? text : text.substr(0, longest) + "...";
}

}  // namespace sublis::experiments
