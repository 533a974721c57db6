#include "config/description.hpp"

#include <algorithm>

#include "config/registries.hpp"

namespace sublis::experiments {

std::string label_of(const Settings& given) {
  return given.contains("label") ? given.text("label") : "";
}

Settings with_label(Settings settings, const std::string& label) {
  if (!label.empty()) settings.set("label", label);
  return settings;
}

Settings without_key(const Settings& settings, std::string_view key) {
  Settings rest;
  for (const Settings::Entry& entry : settings.entries()) {
    if (entry.name != key) rest.set(entry.name, entry.value);
  }
  return rest;
}

const Settings* nested_instance(const Settings::Entry& entry) {
  return entry.name == own_parameters_key ? nullptr : std::get_if<Settings>(&entry.value.value());
}

bool mentions_key(const Settings& instance, std::string_view key) {
  return std::ranges::any_of(instance.entries(), [&](const Settings::Entry& entry) {
    const Settings* nested = nested_instance(entry);
    return entry.name == key || (nested != nullptr && mentions_key(*nested, key));
  });
}

}  // namespace sublis::experiments
