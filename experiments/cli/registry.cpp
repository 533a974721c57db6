#include "cli/command.hpp"

namespace sublis::experiments {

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

const std::vector<Command>& commands() {
  static const std::vector<Command> all = [] {
    std::vector<Command> table = {run_command(),      estimate_command(), exact_command(),
                                  distance_command(), diagnose_command(), generate_command(),
                                  explain_command(),  list_command(),     check_command(),
                                  compare_command(),  search_command(),   report_command(),
                                  plot_command(),     table_command(),    submit_command(),
                                  merge_command(),    schema_command()};
    for (Command& command : table) {
      command.options.push_back(
          {.name = "quiet", .help = "print no progress or notes", .letter = 'q'});
      command.options.push_back({.name = "help", .help = "show this help", .letter = 'h'});
    }
    return table;
  }();
  return all;
}

}  // namespace sublis::experiments
