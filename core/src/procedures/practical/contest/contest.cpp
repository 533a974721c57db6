#include "procedures/practical/contest/contest.hpp"

#include <algorithm>

#include "chains/heaviest_chain.hpp"
#include "chains/value_order.hpp"
#include "procedures/practical/contest/constants.hpp"
#include "procedures/practical/contest/duels.hpp"
#include "procedures/practical/contest/race.hpp"
#include "procedures/practical/splitter/survey.hpp"

namespace sublis::detail {
namespace {

class Contest {
 public:
  Contest(Worker& worker, const GridSample& sample, Chain longest, double box_width, int level)
      : worker_(worker),
        sample_(sample),
        box_width_(box_width),
        by_value_(value_order(worker.scratch, sample.points.values)),
        evidence_(worker, sample, by_value_, level),
        patience_(worker, sample),
        weights_(worker.scratch.array<double>(sample.points.size())),
        marked_(worker.scratch.filled(sample.points.size(), false)),
        holder_(longest) {}

  [[nodiscard]] Chain holder() const { return holder_; }

  [[nodiscard]] Verdict verdict() const {
    Verdict verdict{.winner = {holder_.begin(), holder_.end()}};
    for (Index k = 0; k < sample_.points.size(); ++k)
      verdict.worth.push_back(evidence_.settled(k) ? std::optional(evidence_.worth(k))
                                                   : std::nullopt);
    return verdict;
  }

  /// Whether races have covered all of the holder.
  [[nodiscard]] bool settled() const { return unsettled(holder_) == 0; }

  /// Each doubt has its own rounds, since slight variations of the holder can use up any number.
  void hold_rounds(Doubt doubt) {
    int rounds = worker_.tuning.grid_rounds;
    while (rounds > 0 && challenge(doubt)) --rounds;
  }

 private:
  /// One round. False if it brought too little news for another at this `doubt` to bring more.
  bool challenge(Doubt doubt) {
    const Chain challenger = most_promising(doubt);
    const std::int64_t reads_before = worker_.tally.queries();
    const Index unsettled_before = unsettled(challenger);
    const std::span<Index> winner =
        worker_.scratch.array<Index>(std::ssize(holder_) + std::ssize(challenger));
    auto end = winner.begin();
    for (Duels duels(sample_.points, holder_, challenger, sample_.box.width() / short_duels);
         !duels.done();) {
      end = std::ranges::copy(winner_of(duels.next()), end).out;
    }
    holder_ = {winner.begin(), end};
    const auto news = static_cast<double>(unsettled_before - unsettled(challenger));
    return worker_.tally.queries() > reads_before ||
           news > patience_.tolerated_share() * sample_.strata();
  }

  [[nodiscard]] Index unsettled(Chain chain) const {
    return std::ranges::count_if(chain, [&](Index k) { return !evidence_.settled(k); });
  }

  /// A point off the holder that no race has covered is taken at its best.
  Chain most_promising(Doubt doubt) {
    const auto weigh = [&](Index k, Doubt own) {
      weights_[k] =
          least_worth + (evidence_.settled(k) ? own.trust * evidence_.worth(k) : own.unsettled);
    };
    for (Index k = 0; k < sample_.points.size(); ++k) weigh(k, {.unsettled = 1});
    for (const Index k : holder_) weigh(k, doubt);
    return heaviest_chain(worker_.scratch, by_value_, weights_);
  }

  /// The points of `chain` that `other` lacks, in the scratch arena.
  Chain without(Chain chain, Chain other) {
    const std::span<Index> own = worker_.scratch.array<Index>(std::ssize(chain));
    std::size_t count = 0;
    for (const Index k : other) marked_[k] = true;
    for (const Index k : chain) {
      own[count] = k;
      count += marked_[k] ? 0 : 1;
    }
    for (const Index k : other) marked_[k] = false;
    return own.first(count);
  }

  Chain winner_of(const Duel& duel) {
    Arena& scratch = worker_.scratch;
    const Arena::Scope scope(scratch);
    const Duel own{without(duel.holder, duel.challenger), without(duel.challenger, duel.holder)};
    if (own.challenger.empty()) return duel.holder;
    if (own.holder.empty()) return duel.challenger;
    Side holder(scratch, evidence_, duel.holder, own.holder);
    Side challenger(scratch, evidence_, duel.challenger, own.challenger);
    return challenger_wins(holder, challenger, course_of(own), patience_) ? duel.challenger
                                                                          : duel.holder;
  }

  [[nodiscard]] Course course_of(const Duel& duel) const {
    const Sample& points = sample_.points;
    const Index width = points.indices[std::max(duel.holder.back(), duel.challenger.back())] -
                        points.indices[std::min(duel.holder.front(), duel.challenger.front())];
    const double span = static_cast<double>(width) / sample_.spacing;
    const double reach = reach_of(points, duel.challenger, duel.holder);
    const double stake = std::clamp(reaches_at_stake * reach / box_width_, least_stake, 1.0);
    return {span, reach / sample_.spacing, std::max(span, sample_.strata() / short_duels) / stake};
  }

  Worker& worker_;
  const GridSample& sample_;
  double box_width_;
  std::span<const Index> by_value_;
  Evidence evidence_;
  Patience patience_;
  std::span<double> weights_;
  std::span<bool> marked_;  ///< All false, except within `without`.
  Chain holder_;
};

}  // namespace

Chain winning_chain(Worker& worker, const GridSample& sample, Chain longest, double box_width,
                    int level, Verdict* verdict) {
  // A contest counts its reads. Those of the survey would fall to whichever one came first.
  take_survey(worker);
  Contest contest(worker, sample, longest, box_width, level);
  for (const Doubt doubt : doubts) {
    contest.hold_rounds(doubt);
    if (contest.settled()) break;
  }
  contest.hold_rounds(last_doubt);
  if (verdict != nullptr) *verdict = contest.verdict();
  return contest.holder();
}

}  // namespace sublis::detail
