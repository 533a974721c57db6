// After Gopalan, Jayram, Krauthgamer and Kumar. docs/proofs.md has the proof.

#include <algorithm>
#include <cmath>

#include "algorithms/job.hpp"
#include "chains/staircase.hpp"
#include "runtime/charged_memory.hpp"

namespace sublis::detail {
namespace {

void run_stream_sqrt(Job& job) {
  const Index n = job.array.size();
  const Index piles = as_count(std::sqrt(static_cast<double>(n) / job.parameters.real("delta")));
  ChargedMemory memory(job.array.budget());
  Staircase stairs(&memory);
  std::pmr::vector<Value> batch(&memory);
  for (Index first = 0; first < n; first += piles) {
    batch.resize(std::min(piles, n - first));
    job.array.read_range(first, batch);
    stairs.deal_on(batch);
    stairs.thin(stairs.height() / piles);
  }
  job.result.estimate = static_cast<double>(stairs.height());
}

}  // namespace

Algorithm stream_sqrt_algorithm() {
  Parameter delta = delta_parameter();
  delta.help = "the greatest error, as a share of the LIS";
  return {.name = "stream_sqrt",
          .help = "after Gopalan et al.: one pass of patience sorting, on sqrt(n / delta) piles",
          .parameters = {delta},
          .forecast =
              [](const Settings& /*settings*/, Index n) {
                return Forecast{static_cast<double>(n), "exactly",
                                "proved: from 1 - delta times the LIS up to the LIS, always"};
              },
          .run = run_stream_sqrt,
          .has_relative_error = true};
}

}  // namespace sublis::detail
