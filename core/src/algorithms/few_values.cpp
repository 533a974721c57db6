// After Newman and Varma. docs/proofs.md has the proof.

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>
#include <vector>

#include "algorithms/job.hpp"
#include "exact/patience.hpp"
#include "exact/pile_tops.hpp"
#include "procedures/sampling.hpp"
#include "runtime/charged_memory.hpp"

namespace sublis::detail {
namespace {

/// It balances what a block's single value loses against what the choice of values gains by luck.
double samples_a_block(double samples, double values) {
  return std::max(1.0, std::floor(std::sqrt(samples / values)));
}

/// How far the estimate may lie from the LIS, as a share of n.
double few_values_error(double samples, double values) {
  const double block = samples_a_block(samples, values);
  const double log_choices = values * (1 + std::log1p(std::ceil(samples / block) / values));
  const double lost_in_blocks = (values - 1) * block / 2 / samples;
  return std::max(hoeffding_margin(samples, log_choices),
                  hoeffding_margin(samples) + lost_in_blocks);
}

void run_few_values(Job& job) {
  const Box universe = Box::universe(job.array.size());
  const Index promised = job.parameters.integer("values");
  const Index count = std::min(job.parameters.integer("samples"), universe.width());
  const Index block =
      count == universe.width()
          ? 1
          : as_count(samples_a_block(static_cast<double>(count), static_cast<double>(promised)));
  ChargedMemory memory(job.array.budget());
  std::pmr::set<Value> seen(&memory);
  std::pmr::vector<Index> indices(&memory);
  std::pmr::vector<Value> values(&memory);
  PileTops tops(job.array.budget(), count);
  Index length = 0;
  for (Index first = 0; first < count; first += block) {
    indices.clear();
    for (Index k = first; k < std::min(count, first + block); ++k)
      indices.push_back(spread_index(universe, k, count, job.random));
    values.resize(indices.size());
    job.array.read(indices, values);
    seen.insert(values.begin(), values.end());
    if (std::ssize(seen) > promised) {
      throw InputError("'few_values' was promised at most " + std::to_string(promised) +
                       " distinct values, and the array has more; raise its parameter 'values', "
                       "or name another algorithm");
    }
    // A chain can take only one value from a falling block, so patience sorting now finds the best
    // choice of a value for each block.
    std::ranges::sort(values, std::greater());
    length = deal(values, tops.room_for(length + std::ssize(values)), length);
  }
  job.result.estimate = scaled_up(length, count, universe.width());
}

Settings resolve_few_values(Settings settings, Index n) {
  double samples = 1;
  while (few_values_error(samples, settings.real("values")) > settings.real("delta"))
    samples = std::ceil(1.05 * samples);
  derive_samples(settings, as_count(std::min(samples, static_cast<double>(n))), 1);
  if (settings.integer("samples") > most_samples) {
    throw ParameterError("delta", "takes " + short_text(samples) +
                                      " samples with so many values, and the most is " +
                                      short_text(most_samples));
  }
  return settings;
}

Forecast few_values_forecast(const Settings& settings, Index n) {
  const double error = few_values_error(settings.real("samples"), settings.real("values"));
  const std::string bound =
      settings.integer("samples") >= n ? "0" : short_text(std::min(1.0, error)) + " n";
  return {settings.real("repeats") * static_cast<double>(std::min(n, settings.integer("samples"))),
          "exactly",
          "proved: an error of at most " + bound + " with probability 0.99, on an array of up to " +
              to_text(settings.integer("values")) + " distinct values"};
}

}  // namespace

Algorithm few_values_algorithm() {
  return {.name = "few_values",
          .help = "after Newman and Varma, for an array of few distinct values: one value a block",
          .parameters = {delta_parameter(),
                         count_parameter("values", "the most distinct values in the array", 1000),
                         samples_parameter("the size of the sample", "set by delta and values"),
                         repeats_parameter(), query_budget_parameter()},
          .resolve = resolve_few_values,
          .forecast = few_values_forecast,
          .run = run_few_values};
}

}  // namespace sublis::detail
