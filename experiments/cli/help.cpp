#include "cli/help.hpp"

#include <fmt/format.h>

#include "wording/text.hpp"

namespace sublis::experiments {

std::string option_spelling(const Option& option) {
  return fmt::format("--{}{}{}", option.name, option.value.empty() ? "" : " ", option.value);
}

std::string option_help(const Option& option) {
  return option.help + (option.repeatable ? "; repeatable" : "");
}

std::string program_help() {
  Table table("ll", 2);
  std::string examples;
  for (const Command& command : commands()) {
    table.add({command.name, command.summary});
    examples += "  " + command.examples.front() + '\n';
  }
  return fmt::format(
      "{}.\n\n"
      "Usage: sublis COMMAND [OPTION]...\n"
      "       sublis --help | --version\n\n"
      "Commands:\n{}\nExamples:\n{}\n"
      "'sublis COMMAND --help' describes a command.\n"
      "Exit status: {}.\n",
      program_summary, table.text(), examples, exit_statuses);
}

std::string command_help(const Command& command) {
  Table table("lll", 2, /*wrap=*/true);
  for (const Option& option : command.options) {
    table.add({option.letter == '\0' ? "" : fmt::format("-{}", option.letter),
               option_spelling(option), option_help(option)});
  }
  std::string text =
      fmt::format("Usage: {}\n\n{}\n\nOptions:\n{}\nExamples:\n", usage_line(command),
                  wrapped(command.summary + ". " + command.details), table.text());
  for (const std::string& example : command.examples) text += "  " + example + '\n';
  return text;
}

std::string usage_line(const Command& command) {
  std::string line = "sublis " + command.name;
  if (!command.operands.empty()) line += ' ' + command.operands;
  for (const Option& option : command.options) {
    if (option.required) line += fmt::format(" {}", option_spelling(option));
  }
  return line + " [OPTION]...";
}

}  // namespace sublis::experiments
