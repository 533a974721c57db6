#include "bounds/bracket.hpp"

#include <cmath>

#include "exact/exact.hpp"

namespace sublis::detail {

Bracket::Bracket(const CountingOracle& array, const Options& options)
    : array_(array),
      options_(options),
      kept_((1 - options.confidence) / 2, array.budget()),
      lost_((1 - options.confidence) / 2, array.budget()) {}

Interval Bracket::interval() const {
  if (solved_) return {*solved_, *solved_, options_.confidence, /*queries=*/0, /*exact=*/true};
  const auto n = static_cast<double>(array_.size());
  if (has_crossed()) return {1, n, options_.confidence};
  // The LIS is a whole number from 1 to n.
  return {std::clamp(std::floor(n * kept_.value()), 1.0, n),
          std::clamp(std::ceil(n * (1 - lost_.value())), 1.0, n), options_.confidence};
}

void Bracket::review() {
  if (has_crossed()) {
    kept_.forget();
    lost_.forget();
  }
  if (!options_.progress) return;
  Interval so_far = interval();
  so_far.queries = array_.budget().queries();
  options_.progress(so_far);
}

bool Bracket::can_solve() const {
  const Limits& limits = options_.limits;
  return array_.budget().spent() + static_cast<double>(array_.size()) <= limits.queries &&
         exact_length_bytes(interval().upper) <= limits.memory_mb * 0x1p20;
}

void Bracket::solve(const std::function<Index()>& exact_lis) {
  kept_.change_source({});  // Frees the classifier's memory.
  solved_ = static_cast<double>(exact_lis());
}

}  // namespace sublis::detail
