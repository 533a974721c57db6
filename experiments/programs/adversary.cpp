#include "programs/adversary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <mutex>
#include <nlohmann/json.hpp>

#include "config/description.hpp"
#include "config/entry_keys.hpp"
#include "config/keys.hpp"
#include "config/registries.hpp"
#include "programs/conversation.hpp"
#include "sublis/detail/remote_oracle.hpp"
#include "sublis/exact.hpp"

namespace sublis::experiments {
namespace {

class ProgramArray final : public detail::RemoteOracle {
 public:
  ProgramArray(const SharedProgram& program, double timeout) : talk_(program, timeout) {}

  /// Returns the LIS, if the program knows it.
  std::optional<KnownLis> begin(Index asked, std::uint64_t seed) {
    const Json answer = talk_.begin(asked, seed);
    const Index n = whole_number(answer.value("n", Json())).value_or(-1);
    if (n < 0) talk_.refuse(answer, R"({"n": 1000, "lis": 500})");
    if (n > asked)
      talk_.fail(fmt::format("gave the length {}, though only {} was asked for", n, asked));
    size_ = n;
    if (answer.value("real", Json()) == true) real_ = true;
    const Json stated = answer.value("lis", Json());
    if (stated.is_null()) return std::nullopt;
    const Index lis = whole_number(stated).value_or(-1);
    if (lis < std::min<Index>(n, 1) || lis > n) {
      talk_.fail(fmt::format("gave the LIS {}, which no array of length {} has",
                             excerpt(json_line(stated)), n));
    }
    return KnownLis{.length = static_cast<double>(lis)};
  }

  [[nodiscard]] Index size() const override { return size_; }

  void read(std::span<const Index> indices, std::span<Value> values) const override {
    constexpr std::size_t longest_batch = 1 << 16;  // So that an answer fits a line.
    const std::scoped_lock lock(mutex_);
    for (std::size_t done = 0; done < indices.size(); done += longest_batch) {
      const std::size_t count = std::min(longest_batch, indices.size() - done);
      read_batch(indices.subspan(done, count), values.subspan(done, count));
    }
  }

 private:
  void read_batch(std::span<const Index> indices, std::span<Value> values) const {
    const Json answer = talk_.send("read", indices);
    const auto list = answer.find("values");
    if (list == answer.end() || !list->is_array()) talk_.refuse(answer, R"({"values": [9, 2]})");
    if (list->size() != indices.size()) {
      talk_.fail(fmt::format("gave {} values for {} indices", list->size(), indices.size()));
    }
    // An integer beyond 64 bits is parsed as a real too, but must not be rounded unasked.
    const auto is_real = [](const Json& one) {
      return one.is_number_float() && std::fabs(one.get<double>()) < 0x1p63;
    };
    if (!real_) real_ = std::any_of(list->begin(), list->end(), is_real);
    for (std::size_t k = 0; k < indices.size(); ++k)
      values[k] = key_of((*list)[k], indices[k], *real_);
  }

  /// Integers and reals have different keys, so an array holds one kind or the other.
  Value key_of(const Json& value, Index index, bool real) const {
    const std::optional<Value> whole = whole_number(value);
    if (!real && whole) return *whole;
    const bool is_double =
        value.is_number_float() || (whole && std::fabs(value.get<double>()) < 0x1p53);
    if (real && is_double) return order_key(value.get<double>(), index);
    const char* wanted =
        real
            ? "a double"
            : R"(a signed 64-bit integer; for reals, write 2.0 for 2, or add "real": true to its first line)";
    talk_.fail(fmt::format("gave the value {} at index {}, which is not {}",
                           excerpt(json_line(value)), index,
                           value.is_number() ? wanted : "a number"));
  }

  Index size_ = 0;
  mutable std::mutex mutex_;
  mutable Conversation talk_;
  mutable std::optional<bool> real_;  ///< Unless the program says, its first values decide.
};

std::uint64_t array_seed(const Program& program, std::uint64_t seed) {
  const Settings& settings = program.settings();
  return settings.contains("seed") ? static_cast<std::uint64_t>(settings.integer("seed")) : seed;
}

bool names_command(const Settings& spec) {
  const Setting* name = spec.find("generator");
  return name != nullptr && detail::to_text(*name) == command_name;
}

/// A composite needs the range of its parts' values, which a program does not give.
void refuse_nested_programs(const Settings& spec) {
  for (const auto& [key, value] : spec.entries()) {
    const auto* part = std::get_if<Settings>(&value.value());
    if (part == nullptr) continue;
    at_path(key, [&] {
      if (names_command(*part)) {
        throw InputError(
            "a program cannot be a part of another array; write its array to a file, and nest "
            "that");
      }
      refuse_nested_programs(*part);
    });
  }
}

}  // namespace

SharedProgram generator_program(const Settings& spec, const Site& site) {
  if (const Setting* name = spec.find("generator")) detail::checked(instance_keys().front(), *name);
  if (!names_command(spec)) {
    refuse_nested_programs(spec);
    return nullptr;
  }
  return std::make_shared<const Program>(
      detail::checked(known_generators().back().parameters, without_key(spec, "generator")), site);
}

Instance program_instance(const SharedProgram& program, std::uint64_t seed, const Site& site) {
  const auto array =
      std::make_shared<ProgramArray>(program, std::min(program->timeout(), site.seconds));
  const auto lis = array->begin(program->settings().integer("n"), array_seed(*program, seed));
  return {.array = array,
          .lis = lis,
          .description = program_instance_description(*program, seed, array->size())};
}

void require_true_lis(const SharedProgram& program, Index exact_up_to, const Site& site) try {
  constexpr Index short_length = 1 << 16;
  const Index asked = std::min({program->settings().integer("n"), exact_up_to, short_length});
  if (asked == 0) return;
  ProgramArray array(program, std::min(program->timeout(), site.seconds));
  const std::optional<KnownLis> stated = array.begin(asked, array_seed(*program, 1));
  if (!stated) return;
  const Index lis = lis_length(array);
  if (stated->length == static_cast<double>(lis)) return;
  throw InputError(
      fmt::format("the program '{}' gives the LIS {:.0f} for n = {}, but that of its array is {}; "
                  "a short array is solved first, to test its word",
                  excerpt(program->command()), stated->length, asked, lis));
} catch (const ProgramFailure&) {
  // If that is a fault of the program, its runs will record it.
}

Settings program_instance_description(const Program& program, std::uint64_t seed, Index n) {
  Settings description = {{"generator", std::string(command_name)}, {"n", n}};
  const Settings own = program_description(program.settings());
  for (const auto& [key, value] : own.entries()) description.set(key, value);
  description.set("seed", array_seed(program, seed));
  return description;
}

}  // namespace sublis::experiments
