#include <algorithm>

#include "algorithms/job.hpp"
#include "procedures/sampling.hpp"

namespace sublis::detail {
namespace {

void run_naive_sample(Job& job) {
  Arena scratch(job.array.budget());
  const Box universe = Box::universe(job.array.size());
  const Index count = std::min(job.parameters.integer("samples"), universe.width());
  job.result.estimate = static_cast<double>(universe.width()) *
                        sample_lis_share(job.array, scratch, universe, count, job.random);
}

}  // namespace

Algorithm naive_sample_algorithm() {
  return {.name = "naive_sample",
          .help = "the LIS of a uniform sample, scaled up: the baseline that the paper rules out",
          .parameters = {samples_parameter("the size of the sample", "10000"), repeats_parameter(),
                         query_budget_parameter()},
          .resolve =
              [](Settings settings, Index /*n*/) {
                derive_samples(settings, 10'000, 1);
                return settings;
              },
          .forecast =
              [](const Settings& settings, Index n) {
                return Forecast{settings.real("repeats") *
                                    static_cast<double>(std::min(n, settings.integer("samples"))),
                                "exactly", "none: it can be too high by almost n"};
              },
          .run = run_naive_sample};
}

}  // namespace sublis::detail
