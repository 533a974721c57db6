#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sublis/errors.hpp"
#include "sublis/settings.hpp"

namespace sublis::detail {

/// An `object` has keys of the user's own choosing.
enum class ParameterType { flag, integer, real, choice, text, instance, object };

/// The one declaration of a parameter. Validation, `list`, the schema and records follow from it.
struct Parameter {
  std::string name;
  ParameterType type = ParameterType::real;
  std::string help;
  double min = -std::numeric_limits<double>::infinity();  ///< Inclusive, for numbers.
  double max = std::numeric_limits<double>::infinity();
  std::vector<std::string> choices;
  std::optional<Setting> fallback;  ///< The default, where it is a constant.
  std::string derived;    ///< Otherwise how the default is found, in words. With neither: required.
  std::string symbol;     ///< The paper's name for it, if it has one.
  bool advanced = false;  ///< Few users set it, so a short listing leaves it out.
};

/// An InputError about one key, so that a caller can put the key's place in a config before it.
class ParameterError : public InputError {
 public:
  ParameterError(std::string key, std::string problem);

  /// Such as "block", or "inner.block" inside a nested instance.
  [[nodiscard]] const std::string& key() const { return key_; }
  [[nodiscard]] const std::string& problem() const { return problem_; }

 private:
  std::string key_;
  std::string problem_;
};

/// `value` in the declared type. Numbers may come as text ("1e6", "2^20", "2^-8"), flags as "true"
/// or "false". Throws ParameterError for a wrong type or a value out of range.
Setting checked(const Parameter& parameter, const Setting& value);

/// `given`, checked, in the order of `declared` and with the constant defaults filled in.
/// Throws ParameterError for a bad value, a missing required key, or an unknown key.
Settings checked(std::span<const Parameter> declared, const Settings& given);

/// For the end of a message about the unknown `name`: "did you mean 'levels'?" if one of `valid` is
/// close to it, else "expected one of: ...".
std::string suggestion(std::string_view name, std::span<const std::string> valid);

/// The same among parameters. The list only counts the advanced ones.
std::string suggestion(std::string_view name, std::span<const Parameter> valid);

/// `value` as a user would type it.
std::string to_text(const Setting& value);

}  // namespace sublis::detail
