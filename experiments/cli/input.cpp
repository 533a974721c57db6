#include "cli/input.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/heartbeat.hpp"
#include "config/description.hpp"
#include "config/json.hpp"
#include "config/keys.hpp"
#include "config/overrides.hpp"
#include "config/registries.hpp"
#include "programs/adversary.hpp"
#include "store/ownership.hpp"
#include "sublis/detail/orders.hpp"

namespace sublis::experiments {
namespace {

constexpr std::int64_t max_run_seed = (std::int64_t{1} << 53) - 1;

Settings instance_spec(const Arguments& arguments) {
  const Json json = parse_json(arguments.text("instance"));
  if (!json.is_object()) throw InputError(R"(must be like {"generator": "f", "n": "2^30"})");
  return json_settings(json);
}

/// How to read a file. Each of these parameters of the generator "file" is an option too.
std::vector<detail::Parameter> file_parameters() {
  std::vector<detail::Parameter> parameters =
      std::ranges::find(known_generators(), "file", &detail::Generator::name)->parameters;
  std::erase_if(parameters, [](const auto& one) { return one.name == "n" || one.name == "path"; });
  return parameters;
}

Option parameter_option(const detail::Parameter& parameter) {
  Option option{.name = parameter.name,
                .value = "NAME",
                .help = parameter.help,
                .choices = parameter.choices};
  if (parameter.type == detail::ParameterType::integer) option.value = "N";
  if (!parameter.choices.empty())
    option.help += fmt::format(" ({})", fmt::join(parameter.choices, ", "));
  return option;
}

Settings given_file_options(const Arguments& arguments) {
  Settings given;
  for (const detail::Parameter& parameter : file_parameters()) {
    if (arguments.has(parameter.name)) given.set(parameter.name, arguments.text(parameter.name));
  }
  return given;
}

/// A reader of files names a parameter in double quotes, and a value so after "to". Here each
/// parameter is an option.
std::string options_named_in(const std::string& message) {
  std::vector<std::string> options;
  for (const detail::Parameter& parameter : file_parameters()) {
    const std::size_t place = message.find('"' + parameter.name + '"');
    if (place != std::string::npos && !message.substr(0, place).ends_with(" to "))
      options.push_back("--" + parameter.name);
  }
  return options.empty() ? "" : fmt::format(" ({})", fmt::join(options, ", "));
}

/// A program's own parameters have no declared type, so they are JSON where they can be.
Settings with_own_parameters(const Settings& assignments) {
  Json given = Json::object();
  return in_source("--param", [&] {
    for (const auto& [key, value] : assignments.entries()) {
      if (key == "parameters" || key.starts_with("parameters.")) {
        apply_override(given, key + "=" + detail::to_text(value));
      } else {
        given[key] = detail::to_text(value);
      }
    }
    return json_settings(given);
  });
}

Run open_input(const Arguments& arguments) {
  const bool generated = arguments.has("instance");
  if (generated != arguments.operands().empty()) {
    throw InputError("give one input: a file, '-' for standard input, or --instance JSON");
  }
  Run run{.seed = given_seed(arguments)};
  Settings file = given_file_options(arguments);
  if (!generated) {
    file.set("generator", "file");
    file.set("path", arguments.operands().front());
    try {
      run.instance = detail::make_instance(file, 1, *run.files);
    } catch (const InputError& error) {
      throw InputError(error.what() + options_named_in(error.what()));
    }
    return run;
  }
  if (!file.entries().empty()) {
    throw InputError(fmt::format(R"(--{0} goes with a file; in --instance, write "{0}")",
                                 file.entries().front().name));
  }
  in_source("--instance", [&] {
    const Settings spec = instance_spec(arguments);
    run.instance_label = label_of(spec);
    const Settings array = without_key(spec, "label");
    const Site site = given_site(arguments);
    run.generator = generator_program(array, site);
    run.instance = run.generator ? program_instance(run.generator, run.seed, site)
                                 : detail::make_instance(array, run.seed, *run.files);
  });
  return run;
}

}  // namespace

Command taking_input(Command command) {
  command.operands = "INPUT";
  command.max_operands = 1;
  command.details +=
      " INPUT is a file, '-' for standard input, or --instance JSON. A file is .npy; raw "
      "little-endian .i32, .u32, .i64, .u64, .f32 or .f64; or else text: a list, or CSV, "
      "TSV or JSON lines with --column. It may be compressed. Equal elements count as "
      "increasing, unless --order says otherwise.";
  command.options.push_back(parameter_option(detail::order_parameter()));
  command.options.push_back({.name = "json", .help = "print one record, as in runs.jsonl"});
  command.options.push_back(
      {.name = "instance", .value = "JSON", .help = "a generated array, in place of a file"});
  command.options.push_back(allow_commands_option());
  for (const detail::Parameter& parameter : file_parameters()) {
    command.options.push_back(parameter_option(parameter));
  }
  return command;
}

Option algorithm_option(const std::string& fallback) {
  return {.name = "algorithm",
          .value = "NAME",
          .help = "one that 'sublis list' shows (default " + fallback + ")"};
}

Option allow_commands_option() {
  return {.name = "allow-commands",
          .help = "start the programs that the algorithm or generator 'command' names"};
}

Option seed_option() {
  return {.name = "seed", .value = "S", .help = "the seed of every random choice (default 1)"};
}

Option delta_option() {
  return {.name = "delta",
          .value = "D",
          .help = "the target additive error, as a share of n (usually 0.05)"};
}

Option param_option() {
  return {.name = "param",
          .value = "KEY=VALUE",
          .help = "set a parameter that 'sublis list --all' shows",
          .repeatable = true};
}

Run run_on_input(const Arguments& arguments, const Console& console) {
  Run run = [&] {
    const Heartbeat heartbeat(console, [] { return "reading the input"; });
    return open_input(arguments);
  }();
  for (const std::string& note : run.files->notes()) console.note(note);
  return run;
}

Site given_site(const Arguments& arguments) {
  return {.allowed = arguments.has("allow-commands"),
          .seconds = given_limits(arguments, {}).seconds};
}

std::string given_algorithm(const Arguments& arguments, const std::string& fallback) {
  return arguments.has("algorithm") ? arguments.choice("algorithm", known_algorithm_names())
                                    : fallback;
}

Order given_order(const Arguments& arguments) {
  return detail::order_named(arguments.choice("order", detail::order_parameter().choices));
}

std::uint64_t given_seed(const Arguments& arguments) {
  return static_cast<std::uint64_t>(arguments.integer("seed", 1, 0, max_run_seed));
}

Limits given_limits(const Arguments& arguments, const Limits& fallback) {
  const Settings given = arguments.assignments("limit");
  const Settings all = in_source("--limit", [&] { return detail::checked(limit_keys(), given); });
  Settings chosen;
  for (const Settings::Entry& entry : given.entries()) chosen.set(entry.name, all.real(entry.name));
  return to_limits(chosen, fallback);
}

Settings given_parameters(const Arguments& arguments) {
  Settings given = with_own_parameters(arguments.assignments("param"));
  if (given.contains("name")) throw InputError("--param: name: is not a parameter");
  for (const std::string key : {"delta", "tau"}) {
    if (!arguments.has(key)) continue;
    if (given.contains(key)) throw InputError(key + " is given both by --" + key + " and --param");
    given.set(key, arguments.text(key));
  }
  return given;
}

const std::string& given_output(const Arguments& arguments, const std::string& option,
                                const Run& run) {
  require_replaceable("--" + option, arguments.text(option),
                      input_files(run.instance.description, {run.generator, run.method.program}));
  return arguments.text(option);
}

}  // namespace sublis::experiments
