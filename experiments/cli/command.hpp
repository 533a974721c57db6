#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "cli/console.hpp"

namespace sublis::experiments {

inline constexpr int exit_success = 0;
inline constexpr int exit_failure = 1;    ///< A claim, a comparison or a run failed.
inline constexpr int exit_bad_input = 2;  ///< Bad usage, config or input.

/// The one declaration of a command. Parsing and help follow from it.
struct Command {
  std::string name;
  std::string operands;  ///< As in the usage line, such as "CONFIG".
  std::size_t min_operands = 0;
  std::size_t max_operands = 0;
  std::string summary;  ///< One line.
  std::string details;
  std::vector<Option> options;
  std::vector<std::string> examples;
  /// Returns the exit status. Throws InputError for bad usage or input.
  int (*run)(const Arguments&, const Console&) = nullptr;
};

// Each is defined in its own file under commands/.
Command run_command();
Command check_command();
Command compare_command();
Command search_command();
Command estimate_command();
Command exact_command();
Command distance_command();
Command diagnose_command();
Command generate_command();
Command explain_command();
Command list_command();
Command report_command();
Command plot_command();
Command table_command();
Command submit_command();
Command merge_command();
Command schema_command();

/// Every command, in the order of the help. Each has the options --quiet and --help.
const std::vector<Command>& commands();

}  // namespace sublis::experiments
