#include <gtest/gtest.h>

#include "arrays.hpp"
#include "bounds/lower_bound.hpp"
#include "sublis/exact.hpp"

namespace sublis::detail {
namespace {

constexpr Index long_size = Index{1} << 40;

Value falling_pairs_at(Index i) { return i ^ 1; }

TEST(LowerBound, KeepsItsRiskWithPoorParameters) {
  constexpr Index n = 2000;
  int misses = 0;
  int close = 0;
  for (std::uint64_t seed = 0; seed < 96; ++seed) {
    const Values values = mixed_array(n, seed);
    const SpanOracle<Value> array(values);
    Budget budget({});
    LowerBound lower({array, budget}, 0.1);
    const Settings poor =
        small_parameters({{"levels", seed % 3}, {"scoring", seed % 5 == 0 ? "index" : "weighted"}});
    lower.estimate_with(std::make_shared<Classifier>(
        CountingOracle(array, budget), tuning_of(seed % 2 == 0 ? "basic" : "guided", poor, n),
        Random(seed)));
    lower.add_walks(1e6);
    const double truth = static_cast<double>(lis_length(array)) / n;
    misses += lower.share() > truth ? 1 : 0;
    close += lower.share() > truth / 2 ? 1 : 0;
  }
  EXPECT_LE(misses, 10);
  EXPECT_GE(close, 20);
}

TEST(LowerBound, TakesTheWalksOfTheEstimateUnlessTheirBatchWasCutShort) {
  const FunctionOracle array(long_size, falling_pairs_at);
  for (const double query_budget : {1e9, 1.0}) {
    Budget budget({});
    LowerBound lower({array, budget}, 0.025);
    const Tuning tuning =
        tuning_of("guided", {{"query_budget", query_budget}, {"samples", 256}}, long_size);
    lower.estimate_with(
        std::make_shared<Classifier>(CountingOracle(array, budget), tuning, Random(1)));
    EXPECT_NEAR(lower.share(), query_budget > 1 ? 0.49 : 0, 0.005);
    EXPECT_GT(lower.add_walks(1e6), 0);
    EXPECT_GT(lower.share(), 0.44);
  }
}

TEST(LowerBound, BetsOnNoFurtherBatchInARoundThatALimitBrokeOff) {
  Budget budget({});
  const FunctionOracle array(long_size, falling_pairs_at);
  const CountingOracle counted(array, budget);
  LowerBound lower(counted, 0.025);
  {
    const Budget::Cap cap(budget, 1000);
    const auto classifier =
        std::make_shared<Classifier>(counted, tuning_of("guided", {}, long_size), Random(1));
    EXPECT_THROW(lower.estimate_with(classifier), LimitExceeded);
  }
  lower.add_walks(1e5);
  EXPECT_EQ(lower.round(), 2);
}

TEST(Interval, IsNarrowOnFallingBlocksThatASampleCannotSee) {
  const Interval interval = *estimate(long_size, falling_pairs_at, {.interval = true}).interval;
  EXPECT_LE(interval.lower, long_size / 2);
  EXPECT_GE(interval.upper, long_size / 2);
  EXPECT_LT(interval.upper - interval.lower, 0.02 * long_size);
  EXPECT_LT(interval.queries, 2e6);
  EXPECT_FALSE(interval.exact);
}

TEST(Interval, HoldsTheTruthWhereTheEstimateIsFarOff) {
  for (const Options& options :
       {Options{.algorithm = "naive_sample", .interval = true},
        Options{.algorithm = "basic", .parameters = {{"levels", 0}}, .interval = true}}) {
    const Result result = estimate(long_size, falling_pairs_at, options);
    EXPECT_GT(std::fabs(result.estimate / long_size - 0.5), 0.4);
    EXPECT_LE(result.interval->lower, long_size / 2);
    EXPECT_GE(result.interval->upper, long_size / 2);
    EXPECT_LT(result.interval->upper, 0.51 * long_size);
  }
}

TEST(Interval, ReadsAShortArrayWholeAndLeavesTheEstimateAlone) {
  const Values values = mixed_array(20'000, 4);
  const Options poor{.algorithm = "basic", .parameters = {{"levels", 0}}, .interval = true};
  const Result result = estimate(values, poor);
  EXPECT_EQ(result.estimate, 0);
  EXPECT_TRUE(result.interval->exact);
  EXPECT_EQ(result.interval->lower, lis_length(SpanOracle<Value>(values)));
  EXPECT_EQ(result.interval->upper, result.interval->lower);
  EXPECT_EQ(result.interval->queries, 20'000);
}

TEST(Interval, WidensWithItsConfidence) {
  const auto at = [](double confidence) {
    return *estimate(long_size, falling_pairs_at,
                     {.interval = true, .certify = true, .confidence = confidence})
                .interval;
  };
  const Interval rough = at(0.8);
  const Interval sure = at(0.95);
  EXPECT_EQ(rough.confidence, 0.8);
  EXPECT_LT(sure.lower, rough.lower);
  EXPECT_GT(sure.upper, rough.upper);
  EXPECT_THROW(at(1), InputError);
  EXPECT_THROW(at(std::nan("")), InputError);
}

TEST(Interval, StopsAtALimitWithWhatItHas) {
  // So many walks leave the last reads to the upper bound.
  const Settings many = {{"samples", 256}};
  const Result whole =
      estimate(long_size, falling_pairs_at, {.parameters = many, .interval = true});
  const auto within = [&](std::int64_t further) {
    const Limits limits{.queries = static_cast<double>(whole.queries + further)};
    return *estimate(long_size, falling_pairs_at,
                     {.parameters = many, .interval = true, .limits = limits})
                .interval;
  };
  const Interval cut = within(whole.interval->queries - 1);
  EXPECT_EQ(cut.limit, "queries");
  EXPECT_GT(cut.upper, whole.interval->upper);
  EXPECT_LT(cut.upper, 0.6 * long_size);
  EXPECT_EQ(whole.interval->limit, "");
  EXPECT_THROW(within(1000), LimitExceeded);
}

// The upper bound may stop 0.02 n above the walks' mean, which leaves 0.01 n for the lower.
TEST(Interval, LeavesTheUpperBoundItsPartOfTheWidth) {
  const Result result = estimate(long_size, falling_pairs_at, {.interval = true});
  EXPECT_GE(result.interval->lower / long_size, 0.49);
}

}  // namespace
}  // namespace sublis::detail
