#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "analysis/binomial.hpp"
#include "analysis/growth.hpp"
#include "analysis/significance.hpp"
#include "analysis/spread.hpp"
#include "sublis/detail/random.hpp"

namespace sublis::experiments {
namespace {

/// The chance of `least` or more successes, summed term by term.
double binomial_tail(int least, int runs, double chance) {
  double sum = 0;
  for (int k = least; k <= runs; ++k) {
    const double ways = std::lgamma(runs + 1) - std::lgamma(k + 1) - std::lgamma(runs - k + 1);
    sum += std::exp(ways) * std::pow(chance, k) * std::pow(1 - chance, runs - k);
  }
  return sum;
}

/// `trials` counts at each of n = 2^10, 2^15, ..., 2^50, each off by up to `noise` in its
/// logarithm.
std::vector<GrowthPoint> growth_sample(double (*law)(double), double noise = 0, int trials = 1,
                                       int seed = 1) {
  std::vector<GrowthPoint> points;
  for (int bits = 10; bits <= 50; bits += 5) {
    for (int trial = 0; trial < trials; ++trial) {
      const double draw = 2 * detail::Random(seed).unit(points.size()) - 1;
      points.push_back({std::exp2(bits), law(std::exp2(bits)) * std::exp(noise * draw)});
    }
  }
  return points;
}

double root_law(double n) { return 3 * std::sqrt(n); }
double cubed_log_law(double n) { return 7 * std::pow(std::log2(n), 3); }

TEST(SpreadTest, HasMomentsAndInterpolatedQuantiles) {
  const Spread spread = spread_of({7, -1, 3, 1, 5}).value();
  EXPECT_DOUBLE_EQ(spread.mean, 3);
  EXPECT_DOUBLE_EQ(spread.sd, std::sqrt(10));
  EXPECT_DOUBLE_EQ(spread.rms, std::sqrt(17));
  EXPECT_DOUBLE_EQ(spread.q05, -0.6);
  EXPECT_DOUBLE_EQ(spread.q25, 1);
  EXPECT_DOUBLE_EQ(spread.q75, 5);
  EXPECT_DOUBLE_EQ(spread.q95, 6.6);
  EXPECT_EQ(spread_of({2})->sd, 0);
  EXPECT_FALSE(spread_of(std::vector<double>{}));
}

TEST(BinomialTest, TheBoundsLeaveTheRiskInEachTail) {
  for (int count = 1; count < 20; ++count) {
    const Rate rate{count, 20};
    EXPECT_NEAR(binomial_tail(count, 20, rate.lower(0.025)), 0.025, 1e-10);
    EXPECT_NEAR(binomial_tail(count + 1, 20, rate.upper(0.025)), 0.975, 1e-10);
  }
  EXPECT_EQ((Rate{0, 20}.lower(0.05)), 0);
  EXPECT_EQ((Rate{20, 20}.upper(0.05)), 1);
  EXPECT_NEAR((Rate{20, 20}.lower(0.05)), std::pow(0.05, 1 / 20.0), 1e-12);
}

TEST(BinomialTest, SaysHowManyTrialsAreNeeded) {
  EXPECT_EQ(trials_needed(1, 0.75, 0.05), 11);
  EXPECT_EQ(trials_needed(1, 0.9, 0.05), 29);
  EXPECT_EQ(trials_needed(1, 0.95, 0.05), 59);
  const std::int64_t runs = trials_needed(0.875, 0.75, 0.05).value();
  EXPECT_LE(binomial_tail(static_cast<int>(runs * 7 / 8), static_cast<int>(runs), 0.75), 0.05);
  EXPECT_FALSE(trials_needed(1, 1 - 1e-9, 0.05));
}

TEST(GrowthTest, RecoversExactLaws) {
  const Growth root = fit_growth(growth_sample(root_law), 0.95);
  EXPECT_EQ(root.better, "power");
  EXPECT_EQ(root.power.lower, 0.5);
  EXPECT_EQ(root.power.upper, 0.5);
  EXPECT_NEAR(root.power.coefficient, 3, 1e-9);

  const Growth cubed = fit_growth(growth_sample(cubed_log_law), 0.95);
  EXPECT_EQ(cubed.better, "polylog");
  EXPECT_EQ(cubed.polylog.exponent, 3);
  EXPECT_NEAR(cubed.polylog.coefficient, 7, 1e-9);

  const Growth flat = fit_growth(growth_sample([](double) { return 1e4; }), 0.95);
  EXPECT_EQ(flat.better, "tie");
  EXPECT_EQ(flat.power.upper, 0);
}

TEST(GrowthTest, TellsNoisyLawsApart) {
  for (int seed = 0; seed < 60; ++seed) {
    const Growth root = fit_growth(growth_sample(root_law, 0.2, 3, seed), 0.9);
    const Growth cubed = fit_growth(growth_sample(cubed_log_law, 0.2, 3, seed + 60), 0.9);
    EXPECT_EQ(root.better, "power");
    EXPECT_EQ(cubed.better, "polylog");
    EXPECT_TRUE(root.polylog.poor && cubed.power.poor);
    EXPECT_LT(root.power.upper - root.power.lower, 0.02);
  }
}

TEST(GrowthTest, RepeatingTheRunsAddsNoEvidence) {
  const std::vector<GrowthPoint> once = {{1e3, 100}, {1e4, 135}, {1e5, 160}, {1e6, 215}};
  std::vector<GrowthPoint> often;
  for (int trial = 0; trial < 100; ++trial) often.insert(often.end(), once.begin(), once.end());
  EXPECT_NEAR(fit_growth(often, 0.95).power.upper, fit_growth(once, 0.95).power.upper, 1e-8);
  EXPECT_EQ(fit_growth(often, 0.95).better, "tie");
}

TEST(SignificanceTest, AgreesWithTheClosedFormForTwoDegreesOfFreedom) {
  const double t = 3 / std::sqrt(7.0 / 3);
  EXPECT_NEAR(paired_test({1, 2, 6}).p_value, (1 - t / std::sqrt(2 + t * t)) / 2, 1e-12);
  EXPECT_NEAR(paired_test({1, 2, 6}).reach, 6.9646 * 3 / t, 1e-4);  // From a table of the law.
  EXPECT_EQ(paired_test({-2, -2, -2}).p_value, 0);
  EXPECT_EQ(paired_test({0, 0, 0}).p_value, 1);
}

TEST(SignificanceTest, HolmStepsDown) {
  EXPECT_THAT(holm_adjusted(std::vector{0.04, 0.01, 0.03, 0.005, 0.9}),
              testing::Pointwise(testing::DoubleEq(), std::vector{0.09, 0.04, 0.09, 0.025, 0.9}));
}

}  // namespace
}  // namespace sublis::experiments
