#include "config/overrides.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>
#include <span>
#include <sstream>
#include <vector>

#include "config/keys.hpp"
#include "config/registries.hpp"

namespace sublis::experiments {
namespace {

constexpr std::size_t max_path_steps = 64;

std::vector<std::string> path_steps(std::string key) {
  std::erase(key, ']');
  std::ranges::replace(key, '[', '.');
  std::vector<std::string> steps;
  std::istringstream stream(key + '.');
  for (std::string step; std::getline(stream, step, '.');) steps.push_back(step);
  if (std::ranges::count(steps, "") > 0 || steps.size() > max_path_steps) {
    throw InputError("the key must be a path such as trials or instances[0].n");
  }
  return steps;
}

Json override_value(std::span<const std::string> steps, const std::string& text) {
  // What opens like JSON is meant as JSON, so its faults are reported.
  const bool structured = text.starts_with('[') || text.starts_with('{');
  if (!structured && !Json::accept(text)) return text;
  Json value = parse_json(text);
  // It is parsed again under that key, since a program's parameters have rules of their own.
  if (std::ranges::count(steps, own_parameters_key) > 0)
    parse_json(fmt::format("{{\"{}\": {}\n}}", own_parameters_key, text));
  return value;
}

void assign_at(Json& target, std::span<const std::string> steps, const Json& value) {
  if (steps.empty()) {
    target = value;
    return;
  }
  const std::string& step = steps.front();
  if (target.is_object() || target.is_null()) {
    assign_at(target[step], steps.subspan(1), value);
    return;
  }
  if (!target.is_array()) {
    throw InputError(fmt::format("the value {} has no key '{}'", json_line(target), step));
  }
  std::size_t index = 0;
  const char* const end = step.data() + step.size();
  const auto parsed = std::from_chars(step.data(), end, index);
  if (parsed.ptr != end) {
    for (Json& entry : target) assign_at(entry, steps, value);
  } else if (parsed.ec == std::errc() && index < target.size()) {
    assign_at(target[index], steps.subspan(1), value);
  } else {
    throw InputError(
        fmt::format("there is no entry {}; the list has {}, counted from 0", step, target.size()));
  }
}

}  // namespace

std::pair<std::string, std::string> split_assignment(const std::string& assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string::npos || equals == 0 || equals + 1 == assignment.size()) {
    throw InputError("expected KEY=VALUE, not '" + assignment + "'");
  }
  return {assignment.substr(0, equals), assignment.substr(equals + 1)};
}

void apply_override(Json& document, const std::string& assignment) {
  try {
    const auto [key, value] = split_assignment(assignment);
    const std::vector<std::string> steps = path_steps(key);
    assign_at(document, steps, override_value(steps, value));
  } catch (const InputError& error) {
    throw OverrideError(assignment + ": " + error.what());
  }
}

}  // namespace sublis::experiments
