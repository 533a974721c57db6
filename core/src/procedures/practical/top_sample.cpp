#include "procedures/practical/top_sample.hpp"

#include <algorithm>
#include <cmath>

namespace sublis::detail {

void TopSample::add(std::span<const double> scores) {
  // Strata differ, so the variance is judged by the differences between neighbours.
  for (std::size_t k = 0; k < scores.size(); ++k) {
    sum_ += scores[k];
    if (k > 0) variance_ += (scores[k] - scores[k - 1]) * (scores[k] - scores[k - 1]) / 2;
  }
  size_ += std::ssize(scores);
}

Index TopSample::wanted(std::int64_t queries) const {
  const auto size = static_cast<double>(size_);
  const double target = tuning_.standard_error * n_;
  if (std::sqrt(variance_) <= target * size) return 0;
  const double needed = std::clamp(variance_ / (size * target * target), 1.5 * size, 4 * size);
  const double affordable = size * tuning_.query_budget / static_cast<double>(queries);
  const auto total =
      static_cast<Index>(std::min({needed, affordable, static_cast<double>(tuning_.max_samples)}));
  // A sliver would change little, and a sample of one has no neighbours.
  return total - size_ > size_ / 16 ? total - size_ : 0;
}

}  // namespace sublis::detail
