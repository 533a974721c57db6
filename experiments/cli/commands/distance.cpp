#include "cli/run_options.hpp"

namespace sublis::experiments {
namespace {

int measure_distance(const Arguments& arguments, const Console& console) {
  const bool is_bare = arguments.has("no-certify");
  if (is_bare && arguments.has("certify"))
    throw InputError("--certify and --no-certify cannot both be given");
  return run_once(given_run("distance", !is_bare, arguments, console), arguments, console);
}

}  // namespace

Command distance_command() {
  return taking_run_options(
      {.name = "distance",
       .summary = "Estimate how far an array is from sorted",
       .details = "The distance to monotonicity is the share of the elements outside an LIS. It is "
                  "found exactly, or proved to lie within a factor of 1 + tau or, if it is very "
                  "small, below a bound.",
       .options = {{.name = "tau", .value = "T", .help = "the target relative error (default 0.2)"},
                   {.name = "no-certify", .help = "run the paper's loop alone, and prove nothing"}},
       .examples = {"sublis distance times.npy --tau 0.2",
                    R"(sublis distance --instance '{"generator": "planted", "n": "2^40", )"
                    R"("fraction": 0.99}')"},
       .run = measure_distance});
}

}  // namespace sublis::experiments
