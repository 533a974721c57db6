#include "procedures/practical/top_sample.hpp"

#include <algorithm>
#include <cmath>

namespace sublis::detail {
namespace {

/// Where walks are costly, a mean with so many times the target error will do. Only a worse one
/// may use more than `usual_share` of the budget.
constexpr double rough = 3;
constexpr double usual_share = 1.0 / 3;

/// Fewer scores would say too little of their own variance.
constexpr Index fewest_scores = 64;

/// A run that has made fewer reads than this for each of `samples` is cheap, and aims at a smaller
/// error, down to the share `finest` of the target.
constexpr double cheap_reads = 8e3;
constexpr double finest = 0.25;

}  // namespace

void TopSample::add(std::span<const double> scores) {
  // Strata differ, so the variance is judged by the differences between neighbours.
  for (std::size_t k = 0; k < scores.size(); ++k) {
    sum_ += scores[k];
    if (k > 0) variance_ += (scores[k] - scores[k - 1]) * (scores[k] - scores[k - 1]) / 2;
  }
  size_ += std::ssize(scores);
}

bool TopSample::is_cut_short(Index taken, std::int64_t queries) const {
  const double share = within(rough * tuning_.standard_error) ? usual_share : 1;
  return size_ + taken >= fewest_scores &&
         static_cast<double>(queries) > share * tuning_.query_budget;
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
  const double spent =
      static_cast<double>(queries) / (cheap_reads * static_cast<double>(tuning_.samples));
  const double aim = tuning_.standard_error * std::clamp(std::sqrt(spent), finest, 1.0);
  const Index total = std::max(size_for(aim, usual_share * tuning_.query_budget),
                               size_for(rough * tuning_.standard_error, tuning_.query_budget));
  // A sliver would change little, and a sample of one has no neighbours.
  return total - size_ > size_ / 16 ? total - size_ : 0;
}

bool TopSample::within(double error) const {
  return std::sqrt(variance_) <= error * n_ * static_cast<double>(size_);
}

}  // namespace sublis::detail
