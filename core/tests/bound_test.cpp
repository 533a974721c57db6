#include "bounds/bound.hpp"

#include <gtest/gtest.h>

#include "arrays.hpp"
#include "bounds/bracket.hpp"
#include "bounds/walks.hpp"
#include "sublis/exact.hpp"

namespace sublis::detail {
namespace {

/// Terms with a mean of 1, which are 0 once in 20 times. Bold bets often win on them, and falsely.
Source tempting_source(Random random) {
  Source source;
  source.draw = [random, draws = 0](Index count) mutable {
    std::vector<double> batch(count);
    for (double& term : batch) term = random.unit(draws++) < 0.05 ? 0 : 1 / 0.95;
    return batch;
  };
  return source;
}

Source constant_source(double term) {
  Source source;
  source.draw = [term](Index count) { return std::vector(count, term); };
  return source;
}

/// The share of 800 trials in which `play` takes a bound above 1.
double share_of_false_bounds(const std::function<void(Bound&, Random)>& play, double risk = 0.4) {
  constexpr int count = 800;
  Budget budget({});
  double misses = 0;
  for (int trial = 0; trial < count; ++trial) {
    Bound bound(risk, budget);
    play(bound, Random(trial));
    misses += bound.value() > 1 ? 1 : 0;
  }
  return misses / count;
}

TEST(Bound, HasRiskLeftAfterHundredsOfRoundsThatWereCutShort) {
  Budget budget({});
  Bound bound(0.025, budget);
  const Source source = constant_source(0.5);
  for (int round = 0; round < 700; ++round) {
    bound.bet_during([&](const Bound::Listener& bet) { bet(source.draw(1), /*whole=*/false); },
                     source.draw);
  }
  for (int batch = 0; batch < 3; ++batch) bound.draw_and_bet(1e6, Outlook::hopeful);
  EXPECT_GT(bound.value(), 0.48);
}

TEST(Bound, KeepsItsRiskOverRoundsThatEndAtTheFirstLoss) {
  const auto play = [](Bound& bound, Random random) {
    for (int round = 0; round < 6 && bound.value() <= 1; ++round) {
      bound.change_source(tempting_source(random.fork(round)));
      do {
        bound.draw_and_bet(32, round == 1 ? Outlook::dim : Outlook::hopeful);
      } while (bound.value() <= 1 && bound.source().doubt() == 0);
    }
  };
  EXPECT_LE(share_of_false_bounds(play), 0.4);
  // Half the threshold is twice the risk.
  EXPECT_GT(share_of_false_bounds(play, 0.8), 0.4);
}

TEST(Bound, KeepsItsRiskWhenEveryBatchWithALossIsBrokenOff) {
  const double misses = share_of_false_bounds([](Bound& bound, Random random) {
    Source source;
    source.draw = [draw = tempting_source(random).draw](Index count) {
      std::vector<double> batch = draw(count);
      if (std::ranges::min(batch) == 0) throw LimitExceeded("queries", 0);
      return batch;
    };
    bound.change_source(source);
    for (int batch = 0; batch < 12 && bound.value() <= 1; ++batch) {
      try {
        bound.draw_and_bet(256, Outlook::hopeful);
      } catch (const LimitExceeded&) {
        continue;
      }
    }
  });
  EXPECT_LE(misses, 0.4);
}

TEST(Bound, BetsOnNothingAfterABatchThatWasCutShort) {
  Budget budget({});
  Bound bound(0.025, budget);
  const std::vector batch(256, 0.5);
  bound.bet_during(
      [&](const Bound::Listener& bet) {
        bet(batch, /*whole=*/false);
        bet(batch, /*whole=*/true);
      },
      constant_source(0.5).draw);
  EXPECT_EQ(bound.value(), 0);
  bound.draw_and_bet(1e4, Outlook::hopeful);
  EXPECT_GT(bound.value(), 0.45);
}

TEST(Bound, TakesTheWalksOfAnEstimate) {
  constexpr Index n = Index{1} << 40;
  const FunctionOracle pairs(n, [](Index i) { return i ^ 1; });
  Budget budget({});
  Bound lower(0.025, budget);
  const auto classifier = std::make_shared<Classifier>(
      CountingOracle(pairs, budget), tuning_of("guided", {{"samples", 256}}, n), Random(1));
  EXPECT_NEAR(estimate_and_bet(classifier, lower) / n, 0.5, 0.001);
  EXPECT_NEAR(lower.value(), 0.49, 0.005);
}

TEST(Bound, KeepsItsRiskOnTheWalksOfPoorParameters) {
  constexpr Index n = 2000;
  int misses = 0;
  int close = 0;
  for (std::uint64_t seed = 0; seed < 96; ++seed) {
    const Values values = mixed_array(n, seed);
    const SpanOracle<Value> array(values);
    Budget budget({});
    Bound lower(0.1, budget);
    const Settings poor =
        small_parameters({{"levels", seed % 3}, {"scoring", seed % 5 == 0 ? "index" : "weighted"}});
    const Tuning tuning = tuning_of(seed % 2 == 0 ? "basic" : "guided", poor, n);
    estimate_and_bet(
        std::make_shared<Classifier>(CountingOracle(array, budget), tuning, Random(seed)), lower);
    for (int batch = 0; batch < 4; ++batch) lower.draw_and_bet(1e6, Outlook::hopeful);
    const double truth = static_cast<double>(lis_length(array)) / n;
    misses += lower.value() > truth ? 1 : 0;
    close += lower.value() > truth / 2 ? 1 : 0;
  }
  EXPECT_LE(misses, 10);
  EXPECT_GE(close, 20);
}

TEST(Bracket, GivesUpBoundsThatCross) {
  const FunctionOracle array(1000, [](Index i) { return i; });
  Budget budget({});
  const Options options;
  Bracket bracket({array, budget}, options);
  for (Bound* bound : {&bracket.kept(), &bracket.lost()}) {
    bound->change_source(constant_source(0.8));
    bound->draw_and_bet(1e4, Outlook::hopeful);
    ASSERT_GT(bound->value(), 0.5);
  }
  EXPECT_EQ(bracket.interval().lower, 1);
  EXPECT_EQ(bracket.interval().upper, 1000);
  bracket.review();
  EXPECT_EQ(bracket.kept().value() + bracket.lost().value(), 0);
}

TEST(Corners, MustRiseWithinTheirBox) {
  const Box box{10, 20, 100, 200};
  EXPECT_NO_THROW(require_rising(box, std::array{Corner{12, 150}, Corner{20, 150}}));
  for (const Corner second : {Corner{15, 149}, Corner{11, 160}, Corner{21, 160}, Corner{15, 201}})
    EXPECT_THROW(require_rising(box, std::array{Corner{12, 150}, second}), std::logic_error);
}

}  // namespace
}  // namespace sublis::detail
