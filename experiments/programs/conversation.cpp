#include "programs/conversation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "config/registries.hpp"

namespace sublis::experiments {
namespace {

/// What makes `line` too costly to parse, if anything. Many keys take a quadratic time, and deep
/// brackets or short numbers many times their size.
std::optional<std::string> excess_in(const std::string& line) {
  constexpr std::ptrdiff_t most_parts = 1000;
  constexpr std::ptrdiff_t most_numbers = 1 << 23;
  const auto starts_part = [](char byte) { return byte == '[' || byte == '{' || byte == ':'; };
  if (std::ranges::count_if(line, starts_part) > most_parts)
    return fmt::format("{} keys and brackets", most_parts);
  if (std::ranges::count(line, ',') >= most_numbers) return fmt::format("{} numbers", most_numbers);
  return std::nullopt;
}

/// The seconds that have passed while this process ran. A long gap between two looks at the clock
/// means that it was suspended, as by Ctrl-Z, and is not held against a program.
class WakingClock {
 public:
  double seconds() {
    const auto before = std::exchange(last_, std::chrono::steady_clock::now());
    return sum_ += std::min(std::chrono::duration<double>(last_ - before).count(), 0.2);
  }

 private:
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
  double sum_ = 0;
};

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

Json Conversation::begin(Index n, std::uint64_t seed, double query_budget) {
  try {
    peer_ = std::make_unique<Peer>(program_->words(), program_->folder());
  } catch (const std::system_error& error) {
    fail("cannot be started: " + error.code().message());
  }
  const Settings parameters = program_description(program_->settings()).nested("parameters");
  Json first = {{"n", n}, {"seed", seed}, {"parameters", settings_json(parameters)}};
  if (query_budget != Limits::none)
    first["query_budget"] = std::llround(std::min(query_budget, double{max_size}));
  return exchange(json_line(first));
}

Json Conversation::send(std::string_view key, std::span<const std::int64_t> numbers) {
  return exchange(fmt::format(R"({{"{}":[{}]}})", key, fmt::join(numbers, ",")));
}

Json Conversation::exchange(std::string line) {
  if (failure_) throw ProgramFailure(*failure_);
  answered_ = false;
  WakingClock clock;
  try {
    line = peer_->exchange(std::move(line), [&] {
      waiting_();
      if (clock.seconds() > timeout_) {
        throw PeerFault(
            fmt::format("timed out: it gave no line within {} s, so it hangs, is slow, or does not "
                        "flush its output",
                        timeout_));
      }
    });
  } catch (const PeerFault& fault) {
    fail(fault.what());
  }
  if (const auto excess = excess_in(line))
    fail(fmt::format("flooded its output with more than {} on one line: '{}'", *excess,
                     excerpt(line)));
  Json message = Json::parse(line, nullptr, /*allow_exceptions=*/false);
  if (!message.is_object()) {
    fail("wrote a line that is not a JSON object: '" + excerpt(line) +
         "' (other output belongs on standard error)");
  }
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
