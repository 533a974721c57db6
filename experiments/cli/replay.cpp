#include "cli/replay.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "process/shell.hpp"
#include "sweep/description.hpp"

namespace sublis::experiments {
namespace {

/// Those that the config sets, and for a program its folder.
Settings replayed_parameters(const Cell& cell) {
  Settings parameters;
  if (const SharedProgram& program = cell.method.program) {
    parameters = program->settings();
    parameters.set("folder", program->folder().string());
    return parameters;
  }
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
  Settings instance = subject.spec;
  if (subject.generator) instance.set("folder", subject.generator->folder().string());
  std::string command =
      fmt::format("sublis estimate --instance {} --seed {} --algorithm {}",
                  shell_word(json_line(settings_json(instance))), sweep.seed(cell, trial),
                  question.is_default ? "auto" : cell.method.plan->algorithm->name);
  const Settings parameters = replayed_parameters(cell);
  for (const auto& [name, value] : parameters.entries()) {
    const auto* object = std::get_if<Settings>(&value.value());
    command += " --param " + shell_word(name + "=" +
                                        (object != nullptr ? json_line(settings_json(*object))
                                                           : detail::to_text(value)));
  }
  if (subject.generator || cell.method.program) command += " --allow-commands";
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
