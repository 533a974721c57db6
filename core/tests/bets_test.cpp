#include "bounds/bets.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <functional>

#include "bounds/source.hpp"
#include "procedures/practical/walks/top_sample.hpp"
#include "sublis/detail/random.hpp"

namespace sublis::detail {
namespace {

/// A distribution with mean 1, as a function of a uniform number.
struct Law {
  const char* name;
  double (*term)(double);
};

constexpr std::array laws = {
    Law{"a coin", [](double u) { return u < 0.5 ? 0.0 : 2.0; }},
    Law{"rarely zero", [](double u) { return u < 0.05 ? 0 : 1 / 0.95; }},
    Law{"rarely large", [](double u) { return u < 0.95 ? 0.0 : 20.0; }},
    Law{"exponential", [](double u) { return -std::log1p(-u); }},
    Law{"infinite variance", [](double u) { return std::pow(1 - u, -2.0 / 3) / 3; }},
};

constexpr double high_risk = 0.3;
constexpr int trials = 600;
/// A valid bound passes this share of misses with a chance of under 1 in 200.
constexpr double most_misses = high_risk + 0.05;

std::vector<double> batch_of(const Law& law, Index count, Random random, bool stratified) {
  std::vector<double> batch(count);
  for (Index k = 0; k < count; ++k) {
    const double u = random.unit(k);
    batch[k] = law.term(stratified ? (static_cast<double>(k) + u) / static_cast<double>(count) : u);
  }
  return batch;
}

/// The share of the trials in which `feed` leaves a bound above the true mean.
double share_of_misses(const std::function<void(Bets&, Random)>& feed, double risk = high_risk) {
  Budget budget({});
  double misses = 0;
  for (int trial = 0; trial < trials; ++trial) {
    Bets bets(risk, budget);
    feed(bets, Random(trial));
    misses += bets.bound() > 1 ? 1 : 0;
  }
  return misses / trials;
}

TEST(Bets, KeepTheirRiskAgainstAStopAtTheFirstFalseBound) {
  double worst = 0;
  for (const Law& law : laws) {
    const double misses = share_of_misses([&](Bets& bets, Random random) {
      while (bets.size() < 500 && bets.bound() <= 1) {
        bets.add(batch_of(law, 1 + bets.size() / 16, random.fork(bets.size()), false));
      }
    });
    EXPECT_LE(misses, most_misses) << law.name;
    worst = std::max(worst, misses);
  }
  // So a bound that took twice its stated risk would fail above.
  EXPECT_GT(worst, most_misses / 2);
}

/// Two strata with the means 1/2 and 3/2. A term is seldom below its mean, but then by all it can.
std::vector<double> uneven_pair(Random random) {
  constexpr double rare = 0.1;
  return {0.5, random.unit(0) < rare ? 0 : 1.5 / (1 - rare)};
}

TEST(Bets, KeepTheirRiskWithAnyGuesses) {
  const auto misses = [](const std::vector<double>& guesses, double risk) {
    const auto feed = [&](Bets& bets, Random random) {
      while (bets.size() < 50 && bets.bound() <= 1)
        bets.add(uneven_pair(random.fork(bets.size())), guesses);
    };
    return share_of_misses(feed, risk);
  };
  EXPECT_LE(misses({0.5, 1.5}, high_risk), most_misses);
  EXPECT_LE(misses({1.5, 0.5}, high_risk), most_misses);
  EXPECT_LE(misses({-3, 40}, high_risk), most_misses);
  // Half the threshold is twice the risk.
  EXPECT_GT(misses({0.5, 1.5}, 2 * high_risk), most_misses);
}

TEST(Bets, PayOnlyForWhatTheGuessesOfTheirSourceMiss) {
  Budget budget({});
  const auto steps = [](Index count) {
    std::vector<double> batch(count, 0.8);
    std::fill_n(batch.begin(), count / 2, 0.2);
    return batch;
  };
  Source source;
  source.note(steps(64), 1);
  Bets plain(0.025, budget);
  Bets guessing(0.025, budget);
  plain.add(steps(256));
  guessing.add(steps(256), source.guesses(256));
  EXPECT_LT(plain.bound(), 0.45);
  EXPECT_GT(guessing.bound(), 0.485);
}

TEST(Bets, KeepTheirRiskUnderTheRuleOfTheTopSample) {
  const Tuning tuning{.max_samples = 128, .standard_error = 0.1, .top_queries = 1e9};
  for (const Law& law : laws) {
    for (const bool stratified : {false, true}) {
      const double misses = share_of_misses([&](Bets& bets, Random random) {
        TopSample top(tuning, 1);
        for (Index wanted = 8; wanted > 0; wanted = top.wanted(1)) {
          const std::vector<double> batch =
              batch_of(law, wanted, random.fork(top.size()), stratified);
          top.add(batch);
          bets.add(batch);
        }
      });
      EXPECT_LE(misses, most_misses) << law.name;
    }
  }
}

TEST(Bets, ComeCloseToEqualTermsButNoCloserThanARareZeroAllows) {
  Budget budget({});
  Bets bets(0.025, budget);
  EXPECT_EQ(bets.bound(), 0);
  bets.add(std::vector(256, 7.0));
  // Terms that are 0 with a chance of 1 - this all come out as 7 with a chance of 0.025.
  EXPECT_LT(bets.bound(), 7 * std::pow(0.025, 1.0 / 256));
  EXPECT_GT(bets.bound(), 7 * 0.98);
}

TEST(Bets, UseTheVarianceOfTheTerms) {
  Budget budget({});
  const auto margin = [&](double spread) {
    Bets bets(0.025, budget);
    std::vector<double> batch(4096, 0.5 - spread);
    std::fill_n(batch.begin(), 2048, 0.5 + spread);
    bets.add(batch);
    const double gap = 0.5 - bets.bound();
    EXPECT_NEAR(gap / expected_margin(0.5, spread * spread, 4096, 0.025), 1, 0.3);
    return gap;
  };
  EXPECT_LT(margin(0.05), margin(0.5) / 8);
}

TEST(Bets, CloseInOnTheMeanOfRareLargeTerms) {
  Budget budget({});
  Bets bets(0.025, budget);
  std::vector<double> batch(200'000, 0);
  for (std::size_t k = 0; k < batch.size(); k += 1000) batch[k] = 1000;
  bets.add(batch);
  EXPECT_GT(bets.bound(), 0.7);
}

TEST(Bets, KeepTheBestBoundSoFar) {
  Budget budget({});
  Bets bets(0.025, budget);
  bets.add(std::vector(100, 1.0));
  const double bound = bets.bound();
  bets.add(std::vector(100, 0.0));
  EXPECT_EQ(bets.bound(), bound);
}

}  // namespace
}  // namespace sublis::detail
