#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "config/json.hpp"
#include "sublis/detail/parameter.hpp"
#include "sublis/limits.hpp"

namespace sublis::experiments {

/// The keys of a config that hold one value, such as "seed" and "trials".
const std::vector<detail::Parameter>& config_keys();

/// The keys under "limits".
const std::vector<detail::Parameter>& limit_keys();

/// The declaration of one of `config_keys()`.
const detail::Parameter& config_key(std::string_view name);

/// The keys of a pair of bounds in a pattern.
const std::vector<detail::Parameter>& bound_keys();

/// `given` checked against the declaration of the config key `name`.
Setting checked_key(std::string_view name, const Setting& given);

/// The `declared` keys of `object`, checked. It may have `sections` too, which are left alone.
Settings checked_keys(const Json& object, const std::vector<detail::Parameter>& declared,
                      const std::vector<std::string>& sections);

/// The limits that `settings` holds, and for the others those of `fallback`.
Limits to_limits(const Settings& settings, const Limits& fallback = {});

/// The place of a value in a config, written like `instances[0].inner.n`.
std::string key_path(const std::string& parent, std::string_view key);
std::string element_path(const std::string& parent, std::size_t index);

/// Calls `action`, and puts `path` before any InputError that it throws.
template <class Action>
auto at_path(const std::string& path, const Action& action) {
  try {
    return action();
  } catch (const detail::ParameterError& error) {
    throw detail::ParameterError(key_path(path, error.key()), error.problem());
  } catch (const InputError& error) {
    throw detail::ParameterError(path, error.what());
  }
}

/// Calls `action`, and puts `source`, a file or an option, before any InputError that it throws.
template <class Action>
auto in_source(const std::string& source, const Action& action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(source + ": " + error.what());
  }
}

}  // namespace sublis::experiments
