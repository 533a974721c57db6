#pragma once

#include <string>
#include <utility>

#include "sublis/detail/parameter.hpp"
#include "sublis/oracle.hpp"

namespace sublis::detail {

/// Parameters that several algorithms declare.
Parameter preset_parameter(bool in_paper);
Parameter delta_parameter();
Parameter repeats_parameter();
Parameter count_parameter(std::string name, std::string help, Index fallback, double max = 1e8);

/// Gives `name` the value `value`, unless the user gave it one.
inline void derive(Settings& settings, std::string_view name, Setting value) {
  if (!settings.contains(name)) settings.set(name, std::move(value));
}

/// A formula's value as a count: rounded up, and within [1, max_size].
Index as_count(double value);

/// A number for a message, to three digits.
std::string short_text(double number);

}  // namespace sublis::detail
