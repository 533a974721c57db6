#include "bounds/bracket.hpp"

#include <cmath>

#include "exact/exact.hpp"

namespace sublis::detail {

Bracket::Bracket(const CountingOracle& array, const Options& options)
    : array_(array),
      options_(options),
      lower_(array, (1 - options.confidence) / 2),
      upper_(array, (1 - options.confidence) / 2, Random(options.seed).fork(RunStream::upper_bound),
             options.threads) {}

Interval Bracket::interval() const {
  Interval interval{.confidence = options_.confidence, .exact = solved_.has_value()};
  const auto n = static_cast<double>(array_.size());
  // The LIS is a whole number from 1 to n. The bounds cross only if one of them has failed.
  const double lower = std::clamp(std::floor(n * lower_.share()), 1.0, n);
  const double upper = std::clamp(std::ceil(n * upper_.share()), 1.0, n);
  interval.lower = solved_.value_or(std::min(lower, upper));
  interval.upper = solved_.value_or(std::max(lower, upper));
  return interval;
}

void Bracket::show_progress() const {
  if (!options_.progress) return;
  Interval so_far = interval();
  so_far.queries = array_.budget().queries();
  options_.progress(so_far);
}

bool Bracket::can_solve() const {
  const Limits& limits = options_.limits;
  return static_cast<double>(array_.budget().queries() + array_.size()) <= limits.queries &&
         exact_length_bytes(interval().upper) <= limits.memory_mb * 0x1p20;
}

void Bracket::solve() {
  lower_.start_over();
  solved_ = static_cast<double>(exact_length(array_));
}

}  // namespace sublis::detail
