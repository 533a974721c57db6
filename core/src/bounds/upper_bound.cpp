#include "bounds/upper_bound.hpp"

#include <cmath>

#include "bounds/bets.hpp"
#include "bounds/pilot.hpp"

namespace sublis::detail {
namespace {

double reads_of_terms(int round) { return std::ldexp(6.6e6, 2 * (round - 1)); }

}  // namespace

double UpperBound::next_reads() const { return (1 + pilot_share) * reads_of_terms(rounds_ + 1); }

bool UpperBound::run_round(double margin, const std::function<bool()>& go_on) {
  enum class Stream { pilot, terms };
  ++rounds_;
  const Effort effort{reads_of_terms(rounds_), margin, risk_ * risk_share(rounds_)};
  const ChosenDesign chosen =
      choose_design(array_, effort, random_.fork(Stream::pilot, rounds_), threads_);

  Budget& budget = array_.budget();
  const std::int64_t before = budget.queries();
  Bets losses(effort.risk, budget);
  for (Index count = losses.next_batch(effort.reads / chosen.reads_a_term); count > 0;) {
    std::vector<double> batch =
        draw_terms(array_, chosen.design, count,
                   random_.fork(Stream::terms, rounds_, losses.size()), threads_);
    for (double& term : batch) term = 1 - term;
    losses.add(batch);
    share_ = std::min(share_, 1 - losses.bound());
    mean_ = 1 - losses.mean();
    const bool settled = losses.is_settled(margin);
    if (!go_on() || settled) return settled;
    const auto spent = static_cast<double>(budget.queries() - before);
    count = losses.next_batch(static_cast<double>(losses.size()) * (effort.reads / spent - 1));
  }
  return false;
}

}  // namespace sublis::detail
