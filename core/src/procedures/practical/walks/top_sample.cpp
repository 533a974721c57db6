#include "procedures/practical/walks/top_sample.hpp"

#include <algorithm>
#include <cmath>
#include "procedures/practical/walks/constants.hpp"

namespace sublis::detail {

void TopSample::add(std::span<const double> scores) {
  // Strata differ, so the variance is judged by the differences between neighbours.
  for (std::size_t k = 0; k < scores.size(); ++k) {
    sum_ += scores[k];
    if (k > 0) variance_ += (scores[k] - scores[k - 1]) * (scores[k] - scores[k - 1]) / 2;
  }
  size_ += std::ssize(scores);
}

bool TopSample::is_cut_short(Index taken, std::int64_t queries) const {
  const double share = within(rough_error_factor * tuning_.standard_error) ? usual_budget_share : 1;
  return size_ + taken >= fewest_scores &&
         static_cast<double>(queries) > share * tuning_.top_queries;
}

Index TopSample::wanted(std::int64_t queries) const {
  const auto size = static_cast<double>(size_);
  const auto size_for = [&](double error, double budget) {
    if (within(error)) return size_;
    const double target = error * n_;
    const double needed =
        std::clamp(variance_ / (size * target * target), least_growth * size, most_growth * size);
    const double affordable = size * budget / static_cast<double>(queries);
    return static_cast<Index>(
        std::min({needed, affordable, static_cast<double>(tuning_.max_samples)}));
  };
  const double spent =
      static_cast<double>(queries) / (cheap_reads * static_cast<double>(tuning_.samples));
  const double aim = tuning_.standard_error * std::clamp(std::sqrt(spent), finest_error_share, 1.0);
  const Index total =
      std::max(size_for(aim, usual_budget_share * tuning_.top_queries),
               size_for(rough_error_factor * tuning_.standard_error, tuning_.top_queries));
  return total - size_ > size_ / sliver ? total - size_ : 0;
}

bool TopSample::within(double error) const {
  return std::sqrt(variance_) <= error * n_ * static_cast<double>(size_);
}

}  // namespace sublis::detail
