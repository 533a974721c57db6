#include "cli/exhibit_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>
#include <nlohmann/json.hpp>

#include "config/keys.hpp"
#include "config/overrides.hpp"

namespace sublis::experiments {
namespace {

std::string exhibit_option_name(const detail::Parameter& key) {
  std::string name = key.name;
  std::ranges::replace(name, '_', '-');
  return name;
}

/// A flag is on by default, and its option turns it off.
Option option_for_value(const detail::Parameter& key) {
  const std::string name = exhibit_option_name(key);
  if (key.type == detail::ParameterType::flag)
    return {.name = "no-" + name, .help = "leave out " + key.help};
  if (key.choices.empty())
    return {.name = name,
            .value = "INCHES",
            .help = fmt::format("{} (default: {})", key.help, key.derived)};
  return {.name = name,
          .value = "NAME",
          .help = fmt::format("{}: {}", key.help, fmt::join(key.choices, ", ")),
          .choices = key.choices};
}

/// Values that are given for one key add up to a list.
Json given_where(const Arguments& arguments) {
  Json where = Json::object();
  for (const std::string& assignment : arguments.all("where")) {
    const auto [key, text] = in_source("--where", [&] { return split_assignment(assignment); });
    const Json parsed = Json::parse(text, nullptr, /*allow_exceptions=*/false);
    for (const Json& value :
         parsed.is_array() ? parsed : Json::array({parsed.is_object() ? parsed : Json(text)})) {
      where[key].push_back(value);
    }
    if (!where.contains(key)) throw InputError("--where: " + key + ": is empty");
  }
  return where;
}

}  // namespace

Command taking_exhibit(const Exhibit& exhibit, Command command) {
  command.operands = "DIR...";
  command.min_operands = 1;
  command.max_operands = std::numeric_limits<std::size_t>::max();
  command.details +=
      " A KEY is a parameter, such as n, levels, name or generator, or a metric, such as "
      "abs_error, queries or queries.max. Commas join several. An unknown one gets a list of them.";
  std::vector<Option> options;
  for (const detail::Parameter& key : exhibit.names) {
    options.push_back(
        {.name = key.name, .value = "KEY", .help = key.help, .required = key.derived.empty()});
  }
  options.push_back({.name = "where",
                     .value = "KEY=VALUE",
                     .help = "keep only such cells; repeat a key to allow several values",
                     .repeatable = true});
  for (const detail::Parameter& key : exhibit.labels) {
    options.push_back({.name = exhibit_option_name(key),
                       .value = "TEXT",
                       .help = key.help,
                       .repeatable = key.name != "x_label"});
  }
  for (const detail::Parameter& key : exhibit.values) options.push_back(option_for_value(key));
  command.options.insert(command.options.begin(), options.begin(), options.end());
  return command;
}

Json given_exhibit(const Exhibit& exhibit, const Arguments& arguments) {
  Json given = {{"where", given_where(arguments)}};
  for (const detail::Parameter& key : exhibit.names) {
    if (arguments.has(key.name)) given[key.name] = arguments.text(key.name);
  }
  for (const detail::Parameter& key : exhibit.labels) {
    for (const std::string& text : arguments.all(exhibit_option_name(key)))
      given[key.name].push_back(text);
  }
  for (detail::Parameter key : exhibit.values) {
    const Option option = option_for_value(key);
    if (!arguments.has(option.name)) continue;
    const std::string name = std::exchange(key.name, "--" + option.name);
    const Setting value =
        option.value.empty() ? Setting(false) : detail::checked(key, arguments.text(option.name));
    given.update(settings_json({{name, value}}));
  }
  return checked_exhibit(exhibit, given);
}

}  // namespace sublis::experiments
