#include "config/registries.hpp"

#include <algorithm>
#include <cmath>

namespace sublis::experiments {
namespace {

using detail::Parameter;
using detail::ParameterType;

std::vector<Parameter> program_keys() {
  return {{.name = "command",
           .type = ParameterType::text,
           .help = "the program and its arguments, split into words with no shell"},
          {.name = "parameters",
           .type = ParameterType::object,
           .help = "what the program is told in its first line",
           .derived = "none"},
          {.name = "files",
           .type = ParameterType::text,
           .help = "further files and folders of the program, as words; a change to one is noticed",
           .derived = "only those that the command names"},
          {.name = "folder",
           .type = ParameterType::text,
           .help = "where the program starts",
           .derived = "the config's folder"},
          {.name = "timeout",
           .help = "the seconds that the program may take for one line",
           .min = 0.001,
           .derived = std::to_string(default_timeout)}};
}

detail::Algorithm command_algorithm() {
  std::vector<Parameter> keys = program_keys();
  keys.push_back(detail::query_budget_parameter());
  return {.name = std::string(command_name),
          .help = "another program as the algorithm, which asks for its reads in lines of JSON",
          .parameters = keys,
          .resolve = [](const Settings& given, Index /*n*/) { return program_description(given); },
          .forecast =
              [](const Settings& /*settings*/, Index /*n*/) {
                return detail::Forecast{
                    .basis = "as many reads as the program asks for",
                    .accuracy = "none that sublis knows of: it is another program"};
              }};
}

detail::Generator command_generator() {
  std::vector<Parameter> keys = program_keys();
  keys.insert(keys.begin(), {.name = "n",
                             .type = ParameterType::integer,
                             .help = "the length, which the program may round down",
                             .min = 0,
                             .max = static_cast<double>(max_size)});
  keys.push_back({.name = "seed",
                  .type = ParameterType::integer,
                  .help = "picks the array, if it is random",
                  .min = 0,
                  .derived = "the run's seed"});
  return {.name = std::string(command_name),
          .help = "another program as the generator, which answers reads in lines of JSON",
          .parameters = keys};
}

template <class Entry>
std::vector<Entry> with_entry(std::vector<Entry> registry, Entry entry) {
  registry.push_back(std::move(entry));
  return registry;
}

Settings with_whole_numbers(const Settings& given) {
  Settings settings = given;
  for (const auto& [name, value] : given.entries()) {
    if (const auto* nested = std::get_if<Settings>(&value.value())) {
      settings.set(name, with_whole_numbers(*nested));
    }
    const auto* real = std::get_if<double>(&value.value());
    if (real != nullptr && *real == std::floor(*real) && std::fabs(*real) < 0x1p53) {
      settings.set(name, std::llround(*real));
    }
  }
  return settings;
}

}  // namespace

const std::vector<detail::Algorithm>& known_algorithms() {
  static const auto all = with_entry(detail::algorithms(), command_algorithm());
  return all;
}

const std::vector<detail::Generator>& known_generators() {
  static const auto all = with_entry(detail::generators(), command_generator());
  return all;
}

std::vector<std::string> known_algorithm_names() {
  return with_entry(detail::algorithm_names(), std::string(command_name));
}

const detail::Algorithm& known_algorithm(const std::string& name) {
  const auto found = std::ranges::find(known_algorithms(), name, &detail::Algorithm::name);
  if (found != known_algorithms().end()) return *found;
  throw detail::unknown_algorithm(name, known_algorithm_names());
}

detail::Plan known_plan(const std::string& name, const Settings& overrides, Index n) {
  if (name == "auto") return detail::make_plan(name, overrides, n);
  return detail::make_plan(known_algorithm(name), overrides, n);
}

Settings program_description(const Settings& settings) {
  Settings description = {{"command", settings.text("command")}, {"parameters", Settings()}};
  if (settings.contains("parameters"))
    description.set("parameters", with_whole_numbers(settings.nested("parameters")));
  for (const char* key : {"folder", "query_budget"}) {
    if (const Setting* value = settings.find(key)) description.set(key, *value);
  }
  return description;
}

}  // namespace sublis::experiments
