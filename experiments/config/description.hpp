#pragma once

#include <string>
#include <string_view>

#include "sublis/settings.hpp"

// Reading and editing the settings that describe an instance or an algorithm.
namespace sublis::experiments {

/// The "label" of `given`, or the empty string.
std::string label_of(const Settings& given);

/// `settings` with `label`, unless that is empty.
Settings with_label(Settings settings, const std::string& label);

Settings without_key(const Settings& settings, std::string_view key);

/// The instance that `entry` of another holds, or null. A program's own parameters are none.
const Settings* nested_instance(const Settings::Entry& entry);

/// Whether `instance`, or one nested in it, has `key`.
bool mentions_key(const Settings& instance, std::string_view key);

}  // namespace sublis::experiments
