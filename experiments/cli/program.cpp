#include "cli/program.hpp"

#include <algorithm>
#include <ostream>

#include "cli/help.hpp"
#include "cli/junit_option.hpp"
#include "config/retired.hpp"
#include "programs/conversation.hpp"
#include "store/build_info.hpp"
#include "store/obstacle.hpp"
#include "sublis/detail/parameter.hpp"

namespace sublis::experiments {
namespace {

const Command& find_command(const std::string& name) {
  std::vector<std::string> names;
  for (const Command& command : commands()) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  if (name.starts_with('-')) {
    throw InputError("expected a command before '" + name + "'; see 'sublis --help'");
  }
  throw InputError("unknown command '" + name + "'; " + detail::suggestion(name, names));
}

void check_usage(const Command& command, const Arguments& arguments) {
  const auto refuse = [&](const std::string& problem) {
    throw InputError(problem + "\nUsage: " + usage_line(command));
  };
  const std::vector<std::string>& operands = arguments.operands();
  if (operands.size() < command.min_operands) refuse(command.operands + " is missing");
  if (operands.size() > command.max_operands) {
    refuse("unexpected argument '" + operands[command.max_operands] + "'");
  }
  for (const Option& option : command.options) {
    if (option.required && !arguments.has(option.name)) refuse("--" + option.name + " is missing");
  }
}

const char* way_past(Obstacle::Kind obstacle) {
  switch (obstacle) {
    case Obstacle::Kind::busy_folder:
      return "wait, or choose another --out";
    case Obstacle::Kind::other_search:
      return "choose another --out, or give --fresh to move it to previous/";
    case Obstacle::Kind::conflicting_records:
      return "remove the wrong lines, or run the sweep with --fresh";
    case Obstacle::Kind::stale_records:
      return "start anew with --fresh, which deletes nothing, or choose another --out; 'run' and "
             "'submit' also take --keep-stale";
    case Obstacle::Kind::stale_parts:
      return "run them again with the first folder's build, or add --keep-stale";
  }
  return "";
}

int dispatch(const std::vector<std::string>& words, Console console) {
  if (words.empty()) {
    console.err << program_help();
    return exit_bad_input;
  }
  const std::string& first = words.front();
  if (first == "--help" || first == "-h" || first == "help") {
    console.out << (words.size() > 1 ? command_help(find_command(words[1])) : program_help());
    return exit_success;
  }
  if (first == "--version") {
    console.out << "sublis " << build_info().version << '\n';
    return exit_success;
  }
  const Command& command = find_command(first);
  if (std::ranges::count(command.options, "junit", &Option::name) > 0 &&
      std::ranges::count(words, "--help") + std::ranges::count(words, "-h") == 0)
    withdraw_junit(words);
  const Arguments arguments(command.options, {words.begin() + 1, words.end()});
  if (arguments.has("help")) {
    console.out << command_help(command);
    return exit_success;
  }
  check_usage(command, arguments);
  console.quiet = arguments.has("quiet");
  for (const std::string& warning : retired_warnings(arguments.assignments("param")))
    console.warning(warning);
  return command.run(arguments, console);
}

}  // namespace

int run_program(const std::vector<std::string>& words, const Console& console) {
  try {
    const int status = dispatch(words, console);
    if (console.out.flush()) return status;
    console.error("cannot write to standard output");
  } catch (const Obstacle& obstacle) {
    console.error(std::string(obstacle.what()) + "; " + way_past(obstacle.kind()));
    return exit_bad_input;
  } catch (const ForbiddenProgram& refusal) {
    console.error(std::string(refusal.what()) + "; if you trust it, give --allow-commands");
    return exit_bad_input;
  } catch (const ProgramFailure& failure) {
    const std::string& errors = failure.end_of_stderr();
    console.err << errors << (errors.empty() || errors.ends_with('\n') ? "" : "\n");
    console.error(failure.what());
  } catch (const InputError& error) {
    console.error(error.what());
    return exit_bad_input;
  } catch (const std::bad_alloc&) {
    console.error("out of memory");
  } catch (const std::exception& error) {
    console.error(error.what());
  }
  return exit_failure;
}

}  // namespace sublis::experiments
