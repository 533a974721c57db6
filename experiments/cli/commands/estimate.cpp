#include "cli/input.hpp"
#include "cli/run_options.hpp"

namespace sublis::experiments {
namespace {

int estimate_input(const Arguments& arguments, const Console& console) {
  // A trace needs a recursion, which "auto" does not have on a short array.
  const bool traces_default = arguments.has("trace") && !arguments.has("algorithm");
  return run_once(given_run(given_algorithm(arguments, traces_default ? "guided" : "auto"),
                            traces_default, arguments, console),
                  arguments, console);
}

}  // namespace

Command estimate_command() {
  return taking_run_options(
      {.name = "estimate",
       .summary = "Estimate the LIS of one array",
       .details = "By default the answer is exact, or proved to be within delta * n with 95% "
                  "confidence. That says nothing of an LIS far below delta * n. A named algorithm "
                  "runs as it is, and proves nothing without --interval or --certify.",
       .options = {algorithm_option("auto"), delta_option()},
       .examples = {R"(sublis estimate --instance '{"generator": "f_prime", "n": "2^40"}')",
                    "sublis estimate times.npy --delta 0.02"},
       .run = estimate_input});
}

}  // namespace sublis::experiments
