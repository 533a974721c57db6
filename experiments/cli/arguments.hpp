#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "sublis/settings.hpp"

namespace sublis::experiments {

struct Option {
  std::string name;   ///< Without the dashes.
  std::string value;  ///< What help calls its value, such as "DIR". Empty for a switch.
  std::string help;
  bool required = false;
  bool repeatable = false;
  char letter = '\0';                ///< Its short form, if any.
  std::vector<std::string> choices;  ///< Its values, for completion, if they are few.
};

/// The words after a command's name. Every fault throws InputError, naming the option.
class Arguments {
 public:
  /// Refuses an unknown option, a missing value, and a repeat of what is not repeatable.
  Arguments(std::span<const Option> options, const std::vector<std::string>& words);

  [[nodiscard]] const std::vector<std::string>& operands() const { return operands_; }
  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  /// The value of an option that was given.
  [[nodiscard]] const std::string& text(const std::string& name) const;
  /// Every value of a repeatable option.
  [[nodiscard]] std::span<const std::string> all(const std::string& name) const;
  /// The values of a repeatable KEY=VALUE option, as text.
  [[nodiscard]] Settings assignments(const std::string& name) const;
  /// A value from `min` to `max`, written as in a config, or `fallback` if none was given.
  [[nodiscard]] std::int64_t integer(const std::string& name, std::int64_t fallback,
                                     std::int64_t min, std::int64_t max) const;
  /// One of `choices`, or the first if none was given.
  [[nodiscard]] std::string choice(const std::string& name, std::vector<std::string> choices) const;

 private:
  void add(const Option& option, const std::string& value);

  std::vector<std::string> operands_;
  std::map<std::string, std::vector<std::string>> values_;
};

}  // namespace sublis::experiments
