#include "cli/heartbeat.hpp"
#include "cli/input.hpp"
#include "cli/run_options.hpp"

namespace sublis::experiments {
namespace {

int solve_input(const Arguments& arguments, const Console& console) {
  const Order order = given_order(arguments);
  const Run run = run_on_input(arguments, console);
  const std::string indices =
      arguments.has("indices") ? given_output(arguments, "indices", run) : "";
  const Record record = [&] {
    const Watch watch(*run.instance.array);
    const Heartbeat heartbeat(console, watch);
    return solve_once(run, watch, order, indices);
  }();
  return print_record(record, arguments, console);
}

}  // namespace

Command exact_command() {
  return taking_input({.name = "exact",
                       .summary = "Find the exact LIS of one array",
                       .details = "It reads every element once.",
                       .options = {{.name = "indices",
                                    .value = "FILE",
                                    .help = "write one LIS as indices from 0, one a line"},
                                   seed_option()},
                       .examples = {"sublis exact prices.csv --column close --indices lis.txt",
                                    "echo 8 9 1 2 3 | sublis exact -"},
                       .run = solve_input});
}

}  // namespace sublis::experiments
