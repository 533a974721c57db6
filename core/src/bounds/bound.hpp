#pragma once

#include <functional>
#include <memory>
#include <span>

#include "bounds/bets.hpp"
#include "bounds/source.hpp"

namespace sublis::detail {

/// How much of the risk that is left goes to a new round of bets.
enum class Outlook {
  hopeful,  ///< The round is expected to finish the job.
  dim,      ///< It is only to give some bound in the meantime.
};

/// A lower bound on a mean m, from sources whose batches all have an expected average of at most m.
/// It is the best of several *rounds* of `Bets`, each of which takes its part of `risk` before it
/// sees a term. So it holds at all times, except with probability `risk`.
class Bound {
 public:
  Bound(double risk, Budget& budget) : risk_left_(risk), budget_(budget), memory_(budget) {}

  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] const Source& source() const { return source_; }
  /// The value to be expected after so many further reads, in a hopeful round.
  [[nodiscard]] double promise(double reads) const;
  /// The same if the source's terms so far have been low by chance.
  [[nodiscard]] double hope(double reads) const;
  /// The risk of the present round if that is hopeful, and otherwise of a new one that is.
  [[nodiscard]] double hopeful_risk() const;

  /// Draws one batch from the source, for about `reads` or fewer, and bets on it. Returns what it
  /// is taken to have cost. If the drawing throws, the round ends.
  double draw_and_bet(double reads, Outlook outlook);

  /// Ends the round, so that the terms of a poor source do not dilute those of a better one.
  void change_source(Source source);
  /// Ends the round, and gives up the value.
  void forget();

  /// Hears of a batch, and whether none of its terms is missing.
  using Listener = std::function<void(std::span<const double> batch, bool whole)>;
  /// Bets on the batches that `work` draws for ends of its own, in a hopeful round. One that is not
  /// whole ends the round, as an exception does. Later batches come from `draw`.
  void bet_during(const std::function<void(const Listener&)>& work, Source::Draw draw);

 private:
  /// The caller puts it back once its batch is bet on. So a batch that is broken off ends its
  /// round: to go on without it would be to choose among batches after seeing them.
  std::unique_ptr<Bets> take_round(Outlook outlook);
  void note(std::span<const double> batch, double reads);
  void bet(Bets& round, std::span<const double> batch);
  [[nodiscard]] double promise_of_source(double reads) const;
  [[nodiscard]] bool is_hopeful() const { return round_ && outlook_ == Outlook::hopeful; }

  double risk_left_;
  int hopeful_rounds_ = 0;
  Budget& budget_;
  MemoryCharge memory_;  ///< Of the notes on all sources so far.
  double value_ = 0;
  Source source_;
  std::unique_ptr<Bets> round_;
  Outlook outlook_ = Outlook::dim;
};

}  // namespace sublis::detail
