#include "cli/run_options.hpp"

namespace sublis::experiments {
namespace {

int measure_distance(const Arguments& arguments, const Console& console) {
  return run_once("distance", arguments, console);
}

}  // namespace

Command distance_command() {
  return taking_run_options(
      {.name = "distance",
       .summary = "Estimate how far an array is from sorted",
       .details = "The distance to monotonicity is the share of the elements outside an LIS. It is "
                  "found within a factor of 1 + tau or, if it is very small, bounded from above.",
       .options = {{.name = "tau", .value = "T", .help = "the target relative error"}},
       .examples = {"sublis distance times.npy --tau 0.2",
                    R"(sublis distance --instance '{"generator": "planted", "n": "2^40", )"
                    R"("fraction": 0.99}')"},
       .run = measure_distance});
}

}  // namespace sublis::experiments
