#include <algorithm>
#include <ostream>

#include "cli/command.hpp"
#include "cli/manual/manual.hpp"
#include "config/registries.hpp"

namespace sublis::experiments {
namespace {

template <class Entry>
std::string spaced_names(const std::vector<Entry>& entries, const std::string& prefix = "") {
  std::string names;
  for (const Entry& entry : entries) names += (names.empty() ? "" : " ") + prefix + entry.name;
  return names;
}

std::string algorithm_names() { return "auto " + spaced_names(known_algorithms()); }

std::string value_completion(const Option& option) {
  if (option.value == "DIR") return ":folder";
  if (option.value == "FILE") return ":file";
  if (option.name == "algorithm") return algorithm_names();
  std::string choices;
  for (const std::string& choice : option.choices) choices += choice + ' ';
  return choices.empty() ? ":text" : choices;
}

std::string operand_completion(const Command& command) {
  const auto names = [&](const char* word) {
    return command.operands.find(word) != std::string::npos;
  };
  if (command.operands.empty()) return spaced_names(command.options, "--");
  if (names("CONFIG")) return ":config";
  if (names("DIR")) return ":folder";
  if (names("NAME")) return spaced_names(known_generators()) + ' ' + algorithm_names();
  return ":file";
}

}  // namespace

void write_completion_table(std::ostream& out) {
  const auto row = [&](const std::string& key, const std::string& words) {
    out << "    '" << key << "') echo '" << words << "' ;;\n";
  };
  out << "\n_sublis_table() {\n  case $* in\n";
  row("commands", spaced_names(commands()));
  for (const Command& command : commands()) {
    row(command.name + " options", spaced_names(command.options, "--"));
    row(command.name + " operand", operand_completion(command));
    for (const Option& option : command.options) {
      if (option.value.empty()) continue;
      const std::string words = value_completion(option);
      row(command.name + " --" + option.name, words);
      if (option.letter != '\0') row(command.name + " -" + option.letter, words);
    }
  }
  out << "  esac\n}\n";
}

}  // namespace sublis::experiments
