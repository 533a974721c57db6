#pragma once

#include <filesystem>
#include <string>
#include <variant>
#include <vector>

#include "config/description.hpp"
#include "sublis/settings.hpp"

namespace sublis::experiments {

/// `instance` with each "path", those of nested instances too, replaced by `change(path)`.
template <class Change>
Settings with_paths(const Settings& instance, const Change& change) {
  Settings changed = instance;
  for (const Settings::Entry& entry : instance.entries()) {
    const Setting::Variant* held = &entry.value.value();
    if (const Settings* nested = nested_instance(entry)) {
      changed.set(entry.name, with_paths(*nested, change));
    } else if (entry.name == "path" && std::holds_alternative<std::string>(*held)) {
      changed.set(entry.name, change(std::filesystem::path(std::get<std::string>(*held))).string());
    }
  }
  return changed;
}

/// Each "path" of `instance`, those of nested instances too.
inline std::vector<std::string> paths_in(const Settings& instance) {
  std::vector<std::string> paths;
  with_paths(instance, [&](const std::filesystem::path& path) {
    paths.push_back(path);
    return path;
  });
  return paths;
}

}  // namespace sublis::experiments
