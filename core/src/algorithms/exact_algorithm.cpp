#include "algorithms/job.hpp"

namespace sublis::detail {

Algorithm exact_algorithm() {
  return {.name = "exact",
          .help = "patience sorting, which reads the whole array",
          .forecast =
              [](const Settings&, Index n) {
                return Forecast{.queries = static_cast<double>(n),
                                .basis = "exactly",
                                .accuracy = "exact",
                                .theorem = {.note = "the answer is exact, and needs none"}};
              },
          .run = [](Job& job) { job.result.estimate = static_cast<double>(job.exact_lis()); },
          .target = Target{}};
}

}  // namespace sublis::detail
