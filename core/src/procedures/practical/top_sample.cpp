#include "procedures/practical/top_sample.hpp"

#include <algorithm>
#include <cmath>

namespace sublis::detail {
namespace {

/// Where walks are costly, a mean with so many times the target error will do. Only a worse one
/// may use more than `usual_share` of the budget.
constexpr double rough = 3;
constexpr double usual_share = 1.0 / 3;

}  // namespace

void TopSample::add(std::span<const double> scores) {
  // Strata differ, so the variance is judged by the differences between neighbours.
  for (std::size_t k = 0; k < scores.size(); ++k) {
    sum_ += scores[k];
    if (k > 0) variance_ += (scores[k] - scores[k - 1]) * (scores[k] - scores[k - 1]) / 2;
  }
  size_ += std::ssize(scores);
}

double TopSample::allowance() const {
  return tuning_.query_budget * (within(rough * tuning_.standard_error) ? usual_share : 1);
}

Index TopSample::wanted(std::int64_t queries) const {
  const auto size = static_cast<double>(size_);
  const auto size_for = [&](double error, double budget) {
    if (within(error)) return size_;
    const double target = error * n_;
    const double needed = std::clamp(variance_ / (size * target * target), 1.5 * size, 4 * size);
    const double affordable = size * budget / static_cast<double>(queries);
    return static_cast<Index>(
        std::min({needed, affordable, static_cast<double>(tuning_.max_samples)}));
  };
  const Index total = std::max(size_for(tuning_.standard_error, usual_share * tuning_.query_budget),
                               size_for(rough * tuning_.standard_error, tuning_.query_budget));
  // A sliver would change little, and a sample of one has no neighbours.
  return total - size_ > size_ / 16 ? total - size_ : 0;
}

bool TopSample::within(double error) const {
  return std::sqrt(variance_) <= error * n_ * static_cast<double>(size_);
}

}  // namespace sublis::detail
