// A short LIS, to within a factor. docs/algorithms.md describes the method.

#include <algorithm>
#include <cmath>

#include "algorithms/job.hpp"
#include "bounds/allowance.hpp"
#include "bounds/bound.hpp"
#include "zoom/zoom_tree.hpp"

namespace sublis::detail {
namespace {

// These were tuned by measurement.

/// The default of `box_samples` is so many times sqrt(n), and at least `least_box_samples`.
constexpr double box_samples_a_root = 9;
constexpr double least_box_samples = 0x1p16;
/// What one walk takes in a random permutation, in times `box_samples`.
constexpr double samples_a_walk = 9;
/// A budget pays for so many of the largest samples.
constexpr double samples_in_a_budget = 64;
/// Walks are doubled until their standard error is this share of their mean, if that takes no more
/// reads than so many of the largest samples.
constexpr double zoom_precision = 0.01;
constexpr double cheap_samples = 32;

void take_walks(const Job& job, Source& walks) {
  Allowance reads(job.array.budget(), job.allowance());
  if (job.allowance() != Limits::none) return reads.spend_on(walks);
  const double cheap = cheap_samples * job.parameters.real("box_samples");
  reads.draw(walks, job.parameters.integer("samples"));
  while (walks.doubt() > zoom_precision * walks.mean() &&
         walks.size() * walks.reads_a_term() < cheap)
    reads.draw(walks, as_count(walks.size()));
}

void run_zoom(Job& job) {
  ZoomTree tree(job.array, {job.parameters.integer("chain"), job.parameters.integer("box_samples")},
                job.random, job.threads);
  Source walks;
  walks.draw = [&](Index count) { return tree.walks(count); };
  if (job.lower == nullptr) {
    take_walks(job, walks);
  } else {
    job.lower->bet_during(
        [&](const Bound::Listener& bet) {
          walks.draw = [&](Index count) {
            std::vector<double> batch = tree.walks(count);
            bet(batch, /*whole=*/true);
            return batch;
          };
          take_walks(job, walks);
        },
        {});
    job.lower->change_source({});  // The bound stays, and the tree goes.
  }
  const auto n = static_cast<double>(job.array.size());
  job.result.estimate = std::clamp(std::round(walks.mean() * n), 1.0, n);
}

Settings resolve_zoom(Settings settings, Index n) {
  const double usual =
      std::max(least_box_samples, box_samples_a_root * std::sqrt(static_cast<double>(n)));
  const double budget = budget_of_a_repeat(settings);
  derive(settings, "box_samples",
         as_count(budget == Limits::none ? usual : std::max(8.0, budget / samples_in_a_budget)));
  return settings;
}

Forecast zoom_forecast(const Settings& settings, Index n) {
  const std::string accuracy =
      "measured, not proved: usually off by less than a quarter of the LIS, but far lower where a "
      "false line looks longer than the true one, or under a small query_budget";
  if (const double budget = query_budget(settings); budget != Limits::none)
    return {budget, "at most", accuracy};
  const auto size = static_cast<double>(n);
  const double largest = settings.real("box_samples");
  const double reads = settings.real("samples") * largest * samples_a_walk;
  return {settings.real("repeats") *
              (size <= ZoomTree::whole_factor * largest ? size : std::min(reads, 1.5 * size)),
          "on a random permutation; usually fewer on other arrays", accuracy};
}

}  // namespace

Algorithm zoom_algorithm() {
  Parameter chain =
      count_parameter("chain", "a box is sampled until it shows a chain so long", 1024, 1e6);
  chain.min = 4;
  return {.name = "zoom",
          .help = "a short LIS to within a factor: follows the chains of ever denser samples",
          .parameters = {count_parameter("samples",
                                         "walks; cheap ones are added until their mean is precise",
                                         32, 1e6),
                         chain,
                         {.name = "box_samples",
                          .type = ParameterType::integer,
                          .help = "the largest sample of a box",
                          .min = 4,
                          .max = double{max_size},
                          .derived = "9 sqrt(n) and at least 2^16, or a part of query_budget"},
                         repeats_parameter(),
                         query_budget_parameter()},
          .resolve = resolve_zoom,
          .forecast = zoom_forecast,
          .run = run_zoom,
          .has_relative_error = true};
}

}  // namespace sublis::detail
