#include "algorithms/repeats.hpp"

#include <algorithm>

namespace sublis::detail {

Repeat median_repeat(const Plan& plan, const Job& job) {
  const Settings& parameters = plan.parameters;
  const Index count = parameters.contains("repeats") ? parameters.integer("repeats") : 1;
  std::vector<Repeat> repeats;
  for (Index k = 0; k < count; ++k) {
    Job own = job.inner(parameters);
    own.random = stream_of_repeat(job.random, k);
    if (job.array.size() > 0) {
      plan.algorithm->run(own);
    } else {
      own.result = plan.algorithm->of_empty_array;
    }
    repeats.push_back({own.random, std::move(own.result), own.effort.value_or(parameters)});
  }
  std::ranges::stable_sort(repeats, {},
                           [](const Repeat& repeat) { return repeat.result.estimate; });
  return std::move(repeats[(count - 1) / 2]);
}

}  // namespace sublis::detail
