#include "cli/heartbeat.hpp"
#include "cli/input.hpp"
#include "cli/run_options.hpp"
#include "store/ownership.hpp"

namespace sublis::experiments {
namespace {

int solve_input(const Arguments& arguments, const Console& console) {
  const Order order = given_order(arguments);
  const int threads = given_threads(arguments);
  const Run run = run_on_input(arguments, console);
  LisFiles files;
  if (arguments.has("indices")) files.indices = given_output(arguments, "indices", run);
  if (arguments.has("strays")) files.strays = given_output(arguments, "strays", run);
  if (arguments.has("indices") && arguments.has("strays"))
    require_replaceable("--strays", files.strays, {}, {files.indices});
  const Record record = [&] {
    const Watch watch(*run.instance.array);
    const Heartbeat heartbeat(console, watch);
    return solve_once(run, watch, order, threads, files);
  }();
  return print_record(record, arguments, console);
}

}  // namespace

Command exact_command() {
  return taking_input(
      {.name = "exact",
       .summary = "Find the exact LIS of one array",
       .details =
           "It reads every element once. With --threads 2 it reads from both ends, unless it "
           "writes indices or strays.",
       .options = {{.name = "indices",
                    .value = "FILE",
                    .help = "write one LIS as indices from 0, one a line"},
                   {.name = "strays",
                    .value = "FILE",
                    .help = "write the elements outside it as CSV: index, value, line"},
                   threads_option(),
                   seed_option()},
       .examples = {"sublis exact prices.csv --column close --strays strays.csv",
                    "echo 8 9 1 2 3 | sublis exact -"},
       .run = solve_input});
}

}  // namespace sublis::experiments
