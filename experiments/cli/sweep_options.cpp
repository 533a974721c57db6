#include "cli/sweep_options.hpp"

#include "cli/input.hpp"
#include "config/keys.hpp"
#include "config/overrides.hpp"
#include "runner/runner.hpp"
#include "store/manifest.hpp"
#include "sublis/detail/parallel.hpp"

namespace sublis::experiments {
namespace {

std::filesystem::path result_path(const Arguments& arguments, const std::string& name) {
  if (arguments.has("out")) return arguments.text("out");
  if (name.empty() || name == "." || name == ".." || name.find('/') != std::string::npos) {
    throw InputError("name: '" + name + "' cannot name a result folder; change it or give --out");
  }
  return std::filesystem::path("results") / name;
}

Shard given_shard(const Arguments& arguments) {
  if (!arguments.has("shard")) return {};
  return in_source("--shard", [&] { return parse_shard(arguments.text("shard")); });
}

Config given_config(const Arguments& arguments) {
  try {
    return load_config(arguments.operands().front(), arguments.all("set"));
  } catch (const OverrideError& error) {
    throw InputError(std::string("--set ") + error.what());
  }
}

}  // namespace

Option keep_stale_option() {
  return {.name = "keep-stale",
          .help = "use records of another build, or of a program whose files are not known"};
}

Option jobs_option() {
  return {
      .name = "jobs",
      .value = "N",
      .help =
          "runs at a time (default: one for each core that it may use); the results are the same",
      .letter = 'j'};
}

int given_jobs(const Arguments& arguments) {
  return detail::usable_threads(
      static_cast<int>(arguments.integer("jobs", detail::available_cores(), 1, max_threads)));
}

std::vector<Option> sweep_options() {
  return {{.name = "out", .value = "DIR", .help = "the result folder (default results/NAME)"},
          jobs_option(),
          {.name = "set",
           .value = "KEY=VALUE",
           .help = "override a key of the config, such as trials or instances[0].n",
           .repeatable = true},
          {.name = "base",
           .value = "DIR",
           .help = "where the config's paths start (default: its folder)"},
          allow_commands_option(),
          {.name = "fresh", .help = "move the folder's results to previous/ and start anew"}};
}

Sweep load_sweep(const Arguments& arguments) {
  given_jobs(arguments);  // Bad usage is reported before any file is read.
  const std::string& source = arguments.operands().front();
  Config config = in_source(source, [&] { return given_config(arguments); });
  if (arguments.has("base")) config.folder = std::filesystem::absolute(arguments.text("base"));
  config.allows_programs = arguments.has("allow-commands");
  const std::filesystem::path folder = result_path(arguments, config.name);
  const auto files =
      arguments.has("fresh") ? std::make_shared<KnownFiles>() : files_known_in(folder);
  return in_source(source, [&] { return Sweep(std::move(config), files); });
}

SweepRequest sweep_request(const Arguments& arguments, const Sweep& sweep) {
  return {.source = arguments.operands().front(),
          .folder = result_path(arguments, sweep.config().name),
          .jobs = given_jobs(arguments),
          .fresh = arguments.has("fresh"),
          .keep_stale = arguments.has("keep-stale"),
          .shard = given_shard(arguments)};
}

}  // namespace sublis::experiments
