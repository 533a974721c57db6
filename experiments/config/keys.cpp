#include "config/keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "config/config.hpp"
#include "config/json.hpp"
#include "sublis/detail/algorithm.hpp"
#include "sublis/detail/orders.hpp"

namespace sublis::experiments {

using detail::Parameter;
using detail::ParameterType;

const std::vector<Parameter>& config_keys() {
  static const std::vector<Parameter> keys = {
      {.name = "$schema",
       .type = ParameterType::text,
       .help = "where an editor finds the JSON Schema",
       .derived = "none"},
      {.name = "schema",
       .type = ParameterType::integer,
       .help = "the version of the config format",
       .min = 1,
       .max = schema_version,
       .fallback = schema_version},
      {.name = "name",
       .type = ParameterType::text,
       .help = "the name of the sweep and of its default result folder",
       .derived = "the config's file name"},
      {.name = "seed",
       .type = ParameterType::integer,
       .help = "the root of every run's seed",
       .min = 0,
       .fallback = 1},
      {.name = "trials",
       .type = ParameterType::integer,
       .help = "runs of each algorithm on each instance",
       .min = 1,
       .max = max_runs,
       .fallback = 1},
      {.name = "interval",
       .type = ParameterType::flag,
       .help = "also bound the LIS from both sides",
       .fallback = false},
      {.name = "certify",
       .type = ParameterType::flag,
       .help = "raise the effort until the estimate is proved within delta * n",
       .fallback = false},
      detail::confidence_parameter(),
      detail::order_parameter(),
      {.name = "exact_up_to",
       .type = ParameterType::integer,
       .help = "the longest array that is solved exactly to find its truth",
       .min = 0,
       .max = max_size,
       .fallback = default_exact_up_to},
  };
  return keys;
}

const std::vector<Parameter>& limit_keys() {
  static const std::vector<Parameter> keys = {
      {.name = "queries", .help = "reads of the array", .min = 1, .fallback = 1e10},
      {.name = "seconds", .help = "wall-clock time", .min = 1e-9, .fallback = 3600},
      {.name = "memory_mb", .help = "the algorithm's own tables", .min = 1e-6, .fallback = 4096},
  };
  return keys;
}

const Parameter& config_key(std::string_view name) {
  return *std::ranges::find(config_keys(), name, &Parameter::name);
}

const std::vector<Parameter>& bound_keys() {
  static const std::vector<Parameter> keys = {
      {.name = "at_least", .help = "the least value that matches", .derived = "none"},
      {.name = "at_most", .help = "the greatest value that matches", .derived = "none"}};
  return keys;
}

Setting checked_key(std::string_view name, const Setting& given) {
  return detail::checked(config_key(name), given);
}

Settings checked_keys(const Json& object, const std::vector<detail::Parameter>& declared,
                      const std::vector<std::string>& sections) {
  std::vector<std::string> known = sections;
  for (const detail::Parameter& key : declared) known.push_back(key.name);
  Settings given;
  for (const auto& item : object.items()) {
    const std::string& key = item.key();
    if (std::ranges::count(known, key) == 0) {
      throw detail::ParameterError(key, "unknown key; " + detail::suggestion(key, known));
    }
    if (std::ranges::count(sections, key) == 0) given.set(key, json_setting(item.value(), key));
  }
  return detail::checked(declared, given);
}

Limits to_limits(const Settings& settings, const Limits& fallback) {
  const auto limit = [&](std::string_view name, double own) {
    return settings.contains(name) ? settings.real(name) : own;
  };
  return {.queries = limit("queries", fallback.queries),
          .seconds = limit("seconds", fallback.seconds),
          .memory_mb = limit("memory_mb", fallback.memory_mb)};
}

std::string key_path(const std::string& parent, std::string_view key) {
  return parent.empty() ? std::string(key) : fmt::format("{}.{}", parent, key);
}

std::string element_path(const std::string& parent, std::size_t index) {
  return fmt::format("{}[{}]", parent, index);
}

}  // namespace sublis::experiments
