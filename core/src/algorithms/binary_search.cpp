// After the tester of Ergün, Kannan, Kumar, Rubinfeld and Viswanathan. docs/proofs.md has the
// proof.

#include <bit>
#include <cmath>
#include <numeric>

#include "algorithms/job.hpp"
#include "procedures/sampling.hpp"

namespace sublis::detail {
namespace {

/// Whether a binary search for the element at `index` ends there.
bool is_found(const CountingOracle& array, Index index) {
  const Point sought{index, array.at(index)};
  for (Index begin = 0, end = array.size();;) {
    const Index middle = std::midpoint(begin, end);
    if (middle == index) return true;
    if (violates(sought, {middle, array.at(middle)})) return false;
    if (index < middle) {
      end = middle;
    } else {
      begin = middle + 1;
    }
  }
}

void run_binary_search(Job& job) {
  job.result.estimate =
      good_indices(job.array.size(), job.parameters.integer("samples"), job.random,
                   [&](Index index) { return is_found(job.array, index); });
}

double reads_a_search(Index n) {
  return static_cast<double>(std::bit_width(static_cast<std::uint64_t>(n | 1)));
}

Settings resolve_binary_search(Settings settings, Index n) {
  const double samples = std::pow(hoeffding_margin(1) / settings.real("delta"), 2);
  derive_samples(settings, as_count(samples), reads_a_search(n));
  return settings;
}

Forecast binary_search_forecast(const Settings& settings, Index n) {
  const auto samples = static_cast<double>(std::min(n, settings.integer("samples")));
  return {settings.real("repeats") * samples * reads_a_search(n), "at most",
          "proved on one side: at most " + short_text(hoeffding_margin(settings.real("samples"))) +
              " n above the LIS, with probability 0.99; it can be too low by almost n"};
}

}  // namespace

Algorithm binary_search_algorithm() {
  return {.name = "binary_search",
          .help = "after the tester of Ergün et al.: the elements that a binary search finds",
          .parameters = {delta_parameter(), samples_parameter("searches", "set by delta"),
                         repeats_parameter(), query_budget_parameter()},
          .resolve = resolve_binary_search,
          .forecast = binary_search_forecast,
          .run = run_binary_search};
}

}  // namespace sublis::detail
