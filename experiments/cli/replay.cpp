#include "cli/replay.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "config/description.hpp"
#include "config/registries.hpp"
#include "process/shell.hpp"

namespace sublis::experiments {
namespace {

/// What the config says of a program, with the folder in full. A stored sweep has no `Program`.
Settings program_settings(const Choice& choice, const Config& config) {
  Settings settings = without_key(without_key(choice.given.values, "label"), "name");
  for (const std::string_view key : Question::keys) settings = without_key(settings, key);
  const std::filesystem::path own = settings.contains("folder") ? settings.text("folder") : "";
  const std::filesystem::path folder = own.empty() ? config.folder : config.folder / own;
  if (!folder.empty()) settings.set("folder", folder.string());
  return settings;
}

/// Those that the config sets.
Settings replayed_parameters(const Cell& cell) {
  Settings parameters;
  for (const Settings::Entry& entry : cell.algorithm->given.values.entries()) {
    if (const Setting* value = cell.method.plan->parameters.find(entry.name))
      parameters.set(entry.name, *value);
  }
  return parameters;
}

}  // namespace

std::string replay_command(const Sweep& sweep, const Cell& cell, std::int64_t trial, bool stopped) {
  const Config& config = sweep.config();
  const Subject& subject = *cell.subject;
  const Question& question = cell.method.question;
  const bool own_generator = subject.resolved.text("generator") == command_name;
  const bool own_algorithm = cell.method.plan->algorithm->name == command_name;
  const Settings instance =
      own_generator ? program_settings(*subject.choice, config) : subject.spec;
  std::string command =
      fmt::format("sublis estimate --instance {} --seed {} --algorithm {}",
                  shell_word(json_line(settings_json(instance))), sweep.seed(cell, trial),
                  question.is_default ? "auto" : cell.method.plan->algorithm->name);
  const Settings parameters =
      own_algorithm ? program_settings(*cell.algorithm, config) : replayed_parameters(cell);
  for (const auto& [name, value] : parameters.entries()) {
    const auto* object = std::get_if<Settings>(&value.value());
    command += " --param " + shell_word(name + "=" +
                                        (object != nullptr ? json_line(settings_json(*object))
                                                           : detail::to_text(value)));
  }
  if (own_generator || own_algorithm) command += " --allow-commands";
  if (question.certify) command += " --certify";
  if (question.interval && !question.needs_proof()) command += " --interval";
  if (question.extras().contains("confidence")) {
    command += fmt::format(" --confidence {}", question.confidence);
  }
  if (const Settings extras = question.extras(); extras.contains("order")) {
    command += " --order " + extras.text("order");
  }
  if (mentions_key(subject.spec, "path") || config.exact_up_to != default_exact_up_to) {
    command += fmt::format(" --exact-up-to {}", config.exact_up_to);
  }
  // A certificate does what its limits allow.
  if (stopped || question.needs_proof()) {
    command += fmt::format(" --limit queries={} --limit seconds={} --limit memory_mb={}",
                           config.limits.queries, config.limits.seconds, config.limits.memory_mb);
  }
  return command;
}

}  // namespace sublis::experiments
