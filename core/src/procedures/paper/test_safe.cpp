#include "procedures/paper/test_safe.hpp"

#include <algorithm>
#include <cmath>

#include "procedures/sampling.hpp"

namespace sublis::detail {

double approx_z(Worker& worker, Point splitter, const Box& strip, double mu, double samples,
                Random random, std::int64_t& queries) {
  constexpr Index batch = 1024;
  const UniformIndices indices(strip.begin, strip.end, samples, random);
  double points = 0;
  double violations = 0;
  for (Index first = 0; first < indices.size(); first += batch) {
    const Arena::Scope scope(worker.scratch);
    const Index last = std::min(first + batch, indices.size());
    const Sample sample = read_sample(worker, indices, first, last, queries);
    for (Index k = 0; k < sample.size(); ++k) {
      if (!strip.holds(sample.values[k])) continue;
      points += 1;
      violations += violates(splitter, sample[k]) ? 1 : 0;
    }
  }
  const double scale = static_cast<double>(strip.width()) / static_cast<double>(indices.size());
  return (violations - mu * points) * scale;
}

bool test_safe(Worker& worker, Point splitter, const Box& region, Safety safety, Random random,
               std::int64_t& queries) {
  const auto rejects = [&](Index begin, Index end) {
    if (begin < region.begin || end > region.end) return false;
    const double ratio = static_cast<double>(end - begin) / safety.slack;
    const double z =
        approx_z(worker, splitter, Box{begin, end}.strip_of(region), safety.mu,
                 worker.tuning.strip_samples * ratio * ratio, random.fork(begin, end), queries);
    return z >= 4 * safety.slack / 3;
  };
  const auto step = static_cast<Index>(
      std::clamp(std::ceil(safety.slack / 3), 1.0, static_cast<double>(region.width())));
  const Index s = splitter.index;
  for (Index width = step; width < region.width(); width += step) {
    if (rejects(s - width, s) || rejects(s + 1, s + 1 + width)) return false;
  }
  return true;
}

}  // namespace sublis::detail
