#include <algorithm>
#include <cmath>

#include "algorithms/job.hpp"
#include "procedures/sampling.hpp"

namespace sublis::detail {
namespace {

/// Calls an index bad if it violates half of some interval that starts or ends at it.
class ProximityClassifier {
 public:
  explicit ProximityClassifier(const Job& job)
      : job_(job),
        growth_(job.parameters.real("growth")),
        samples_(job.parameters.integer("interval_samples")),
        scratch_(job.array.budget()) {}

  bool is_good(Index index) {
    const Index n = job_.array.size();
    const Point point{index, job_.array.at(index)};
    // Each side ends with the interval that reaches the end of the array.
    for (Index width = 2, covered = 1; covered < std::max(index + 1, n - index);) {
      if (covered <= index &&
          violates_half(point, {std::max<Index>(0, index + 1 - width), index + 1})) {
        return false;
      }
      if (covered < n - index && violates_half(point, {index, std::min(n, index + width)})) {
        return false;
      }
      covered = width;
      width = as_count(static_cast<double>(width) * growth_);
    }
    return true;
  }

 private:
  bool violates_half(Point point, const Box& interval) {
    const Arena::Scope scope(scratch_);
    const Sample sample = stratified_sample(job_.array, scratch_, interval, samples_,
                                            job_.random.fork(interval.begin, interval.end));
    Index violations = 0;
    for (Index k = 0; k < sample.size(); ++k) violations += violates(point, sample[k]) ? 1 : 0;
    return 2 * violations >= sample.size();
  }

  const Job& job_;
  double growth_;
  Index samples_;
  Arena scratch_;
};

void run_proximity(Job& job) {
  ProximityClassifier classifier(job);
  job.result.estimate =
      good_indices(job.array.size(), job.parameters.integer("samples"), job.random,
                   [&](Index index) { return classifier.is_good(index); });
}

/// The most intervals in which one index is tested.
double intervals_an_index(const Settings& settings, Index n) {
  const double scales =
      std::log(std::max(1.0, static_cast<double>(n))) / std::log(settings.real("growth"));
  return 2 * (2 + scales);
}

/// A budget is shared evenly between the number of indices and the reads in each interval.
Settings resolve_proximity(Settings settings, Index n) {
  const double intervals = intervals_an_index(settings, n);
  const double affordable = std::floor(budget_of_a_repeat(settings) / intervals);
  derive(settings, "interval_samples", as_count(std::min(64.0, std::sqrt(affordable))));
  settings.set("interval_samples",
               as_count(std::min(settings.real("interval_samples"), affordable)));
  derive_samples(settings, 512, intervals * settings.real("interval_samples"));
  return settings;
}

Forecast proximity_forecast(const Settings& settings, Index n) {
  const auto indices = static_cast<double>(std::min(n, settings.integer("samples")));
  return {settings.real("repeats") * indices * intervals_an_index(settings, n) *
              settings.real("interval_samples"),
          "at most",
          "none for the LIS: it finds the distance to monotonicity within a factor of about 2"};
}

}  // namespace

Algorithm proximity_algorithm() {
  return {.name = "proximity",
          .help = "the earlier classifier of Ailon et al. and Parnas et al., by nearby violations",
          .parameters = {samples_parameter("indices that are classified", "512"),
                         {.name = "interval_samples",
                          .type = ParameterType::integer,
                          .help = "reads in each interval",
                          .min = 1,
                          .max = 1e8,
                          .derived = "64, or fewer for a small query_budget"},
                         {.name = "growth",
                          .help = "the ratio of one interval's width to the last",
                          .min = 1.01,
                          .max = 16,
                          .fallback = 1.5,
                          .symbol = "1 + gamma"},
                         repeats_parameter(),
                         query_budget_parameter()},
          .resolve = resolve_proximity,
          .forecast = proximity_forecast,
          .run = run_proximity};
}

}  // namespace sublis::detail
