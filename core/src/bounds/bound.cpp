#include "bounds/bound.hpp"

#include <algorithm>
#include <utility>

namespace sublis::detail {
namespace {

/// Of the risk that is left. It falls, so that even a thousand rounds leave some.
double hopeful_share(int earlier) { return std::min(0.7, 2.0 / (earlier + 2)); }
constexpr double dim_share = 1.0 / 32;

/// A batch has so many terms, or this share of those before it. Smaller ones would stop nearer to
/// the first chance, but their strata would be wider.
constexpr double small_batch = 16;
constexpr double batch_growth = 0.25;

}  // namespace

double Bound::hopeful_risk() const {
  return is_hopeful() ? round_->risk() : hopeful_share(hopeful_rounds_) * risk_left_;
}

double Bound::promise_of_source(double reads) const {
  return source_.promise(reads, hopeful_risk(),
                         is_hopeful() ? static_cast<double>(round_->size()) : 0);
}

double Bound::promise(double reads) const { return std::max(value_, promise_of_source(reads)); }

double Bound::hope(double reads) const {
  return std::max(value_, promise_of_source(reads) + 2 * source_.doubt());
}

double Bound::draw_and_bet(double reads, Outlook outlook) {
  const double cost = source_.reads_a_term();
  const auto count = static_cast<Index>(
      std::clamp(reads / cost, 1.0, std::max(small_batch, batch_growth * source_.size())));
  std::unique_ptr<Bets> round = take_round(outlook);
  const std::int64_t before = budget_.queries();
  const std::vector<double> batch = source_.draw(count);
  bet(*round, batch);
  note(batch, static_cast<double>(budget_.queries() - before));
  round_ = std::move(round);
  return static_cast<double>(count) * cost;
}

void Bound::bet_during(const std::function<void(const Listener&)>& work, Source::Draw draw) {
  source_.draw = std::move(draw);
  std::unique_ptr<Bets> round = take_round(Outlook::hopeful);
  std::int64_t before = budget_.queries();
  work([&](std::span<const double> batch, bool whole) {
    if (!whole) round.reset();
    if (round) bet(*round, batch);
    const std::int64_t now = budget_.queries();
    note(batch, static_cast<double>(now - std::exchange(before, now)));
  });
  round_ = std::move(round);
}

void Bound::change_source(Source source) {
  round_.reset();
  source_ = std::move(source);
}

void Bound::forget() {
  round_.reset();
  value_ = 0;
}

std::unique_ptr<Bets> Bound::take_round(Outlook outlook) {
  if (is_hopeful() || (round_ && outlook == Outlook::dim)) return std::move(round_);
  round_.reset();
  outlook_ = outlook;
  const double risk =
      risk_left_ * (outlook == Outlook::hopeful ? hopeful_share(hopeful_rounds_++) : dim_share);
  risk_left_ -= risk;
  return std::make_unique<Bets>(risk, budget_);
}

void Bound::note(std::span<const double> batch, double reads) {
  memory_.add(std::ssize(batch) * Source::bytes_a_term);
  source_.note(batch, reads);
}

void Bound::bet(Bets& round, std::span<const double> batch) {
  round.add(batch, source_.guesses(std::ssize(batch)));
  value_ = std::max(value_, round.bound());
}

}  // namespace sublis::detail
