#include <ostream>

#include "cli/input.hpp"
#include "config/registries.hpp"
#include "wording/plan_text.hpp"

namespace sublis::experiments {
namespace {

int explain_plan(const Arguments& arguments, const Console& console) {
  const Index n = arguments.integer("n", 0, 0, max_size);
  console.out << plan_text(known_plan(given_algorithm(arguments), given_parameters(arguments), n),
                           n);
  return exit_success;
}

}  // namespace

Command explain_command() {
  return {.name = "explain",
          .summary = "Show an algorithm's parameters and predicted cost",
          .details =
              "Each parameter is resolved for the given length and shown beside the paper's "
              "symbol. Nothing is run, so a setting too costly to run is explained too.",
          .options = {algorithm_option("auto"),
                      {.name = "n", .value = "N", .help = "the array's length", .required = true},
                      delta_option(),
                      param_option()},
          .examples = {"sublis explain --algorithm improved --n 2^40 --param preset=paper"},
          .run = explain_plan};
}

}  // namespace sublis::experiments
