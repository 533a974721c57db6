#include "bounds/bets.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace sublis::detail {
namespace {

/// A gambler puts the share `stake` of their wealth on every term.
struct Gambler {
  double stake;
  double wealth;  ///< At the start. These add up to 1.
};

/// The boldest does best on terms that hardly vary. The most timid win only after millions of
/// terms, but without them the bound would stop short of the mean.
constexpr std::array<Gambler, 13> gamblers = {{{0.98, 0.5},
                                               {0.6, 0.06},
                                               {0.3, 0.06},
                                               {0.15, 0.06},
                                               {0.07, 0.06},
                                               {0.03, 0.06},
                                               {0.012, 0.06},
                                               {0.005, 0.05},
                                               {0.002, 0.04},
                                               {5e-4, 0.02},
                                               {1e-4, 0.01},
                                               {2e-5, 0.01},
                                               {2e-6, 0.01}}};

/// The logarithm of the product of 1 + stake * (term / mean - 1).
double log_growth(std::span<const double> terms, double stake, double mean) {
  const double odds = stake / mean;
  double logarithm = 0;
  double product = 1;
  for (const double term : terms) {
    product *= 1 - stake + odds * term;
    if (product > 1e100 || product < 1e-100) logarithm += std::log(std::exchange(product, 1));
  }
  return logarithm + std::log(product);
}

}  // namespace

void Bets::add(std::span<const double> batch, std::span<const double> guesses) {
  memory_.add(static_cast<std::int64_t>(batch.size_bytes()));
  Batch lifted{{batch.begin(), batch.end()}};
  const double highest = guesses.empty() ? 0 : std::ranges::max(guesses);
  for (std::size_t k = 0; k < guesses.size(); ++k) {
    lifted.terms[k] += highest - guesses[k];
    lifted.lift += (highest - guesses[k]) / static_cast<double>(guesses.size());
  }
  batches_.push_back(std::move(lifted));
  size_ += std::ssize(batch);
  sum_ = std::accumulate(batch.begin(), batch.end(), sum_);

  // Wealth falls as the mean rises. A bound above the terms' own mean is not sought.
  if (bound_ > 0 && !rules_out(bound_)) return;
  const double mean = sum_ / static_cast<double>(size_);
  double allowed = mean;
  while (allowed - bound_ > 1e-3 * (mean - bound_) && allowed - bound_ > 1e-12 * mean) {
    const double middle = (bound_ + allowed) / 2;
    (rules_out(middle) ? bound_ : allowed) = middle;
  }
}

bool Bets::rules_out(double mean) const {
  double wealth = 0;
  for (const Gambler& gambler : gamblers) {
    double growth = 0;
    for (const Batch& batch : batches_)
      growth += log_growth(batch.terms, gambler.stake, mean + batch.lift);
    wealth += gambler.wealth * std::exp(growth);
    if (wealth >= 1 / risk_) return true;
  }
  return false;
}

double expected_margin(double mean, double variance, double count, double risk) {
  const double evidence = std::log(2 / risk) / count;
  return std::hypot(mean * evidence, std::sqrt(2.5 * evidence * variance));
}

}  // namespace sublis::detail
