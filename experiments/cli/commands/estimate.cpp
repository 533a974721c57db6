#include "cli/input.hpp"
#include "cli/run_options.hpp"

namespace sublis::experiments {
namespace {

int estimate_input(const Arguments& arguments, const Console& console) {
  return run_once(given_algorithm(arguments), arguments, console);
}

}  // namespace

Command estimate_command() {
  return taking_run_options(
      {.name = "estimate",
       .summary = "Estimate the LIS of one array",
       .details = "The error is additive: it says nothing of an LIS far below delta * n.",
       .options = {algorithm_option(), delta_option()},
       .examples = {R"(sublis estimate --instance '{"generator": "f_prime", "n": "2^40"}')",
                    "sublis estimate times.npy --delta 0.02 --certify"},
       .run = estimate_input});
}

}  // namespace sublis::experiments
