#include "bounds/source.hpp"

#include <algorithm>

#include "bounds/bets.hpp"

namespace sublis::detail {
namespace {

/// A guess is the mean of two neighbours, so a term varies about it by this many local variances.
constexpr double variance_about_a_guess = 1.5;

double middle_of_stratum(Index k, Index count) {
  return (static_cast<double>(k) + 0.5) / static_cast<double>(count);
}

}  // namespace

void Source::note(std::span<const double> batch, double reads) {
  reads_ += reads;
  for (Index k = 0; k < std::ssize(batch); ++k)
    seen_.push_back({middle_of_stratum(k, std::ssize(batch)), batch[k]});
  std::ranges::inplace_merge(seen_, seen_.end() - std::ssize(batch), {}, &Placed::place);

  double sum = 0;
  for (const Placed& placed : seen_) sum += placed.term;
  mean_ = sum / size();
  double squares = 0;
  double steps = 0;
  double last = seen_.front().term;
  for (const auto& [place, term] : seen_) {
    squares += (term - mean_) * (term - mean_);
    steps += (term - last) * (term - last);
    last = term;
  }
  variance_ = squares / std::max(1.0, size() - 1);
  local_variance_ = steps / 2 / std::max(1.0, size() - 1);
}

double Source::reads_a_term() const { return std::max(least_reads_a_term, reads_ / size()); }

// Guesses make the boldest bet less bold, so they must take off much of the variance to pay.
bool Source::follows_place() const {
  return variance_about_a_guess * local_variance_ < 0.7 * variance_ && variance_ > 0.002 * mean_;
}

std::vector<double> Source::guesses(Index count) const {
  std::vector<double> guesses(follows_place() ? count : 0);
  for (Index k = 0; k < std::ssize(guesses); ++k) {
    const auto right = std::ranges::lower_bound(seen_.begin() + 1, seen_.end() - 1,
                                                middle_of_stratum(k, count), {}, &Placed::place);
    guesses[k] = (right[-1].term + right->term) / 2;
  }
  return guesses;
}

double Source::promise(double reads, double risk, double drawn) const {
  if (seen_.empty()) return 0;
  const double variance = follows_place() ? variance_about_a_guess * local_variance_ : variance_;
  return mean_ - expected_margin(mean_, variance, drawn + reads / reads_a_term(), risk);
}

}  // namespace sublis::detail
