#include "cli/command.hpp"

namespace sublis::experiments {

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
