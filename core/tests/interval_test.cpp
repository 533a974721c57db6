#include <gtest/gtest.h>

#include "arrays.hpp"
#include "sublis/exact.hpp"

namespace sublis::detail {
namespace {

constexpr Index long_size = Index{1} << 40;

Value falling_pairs_at(Index i) { return i ^ 1; }

TEST(Interval, IsNarrowOnFallingBlocksThatASampleCannotSee) {
  const Interval interval =
      *estimate(long_size, falling_pairs_at, {.algorithm = "guided", .interval = true}).interval;
  EXPECT_LE(interval.lower, long_size / 2);
  EXPECT_GE(interval.upper, long_size / 2);
  EXPECT_LT(interval.upper - interval.lower, 0.03 * long_size);
  EXPECT_LT(interval.queries, 3e5);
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
    EXPECT_LT(result.interval->upper, 0.53 * long_size);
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

TEST(Interval, TakesMoreReadsAtAHigherConfidence) {
  const auto at = [](double confidence) {
    const Options options{.algorithm = "guided", .interval = true, .confidence = confidence};
    return *estimate(long_size, falling_pairs_at, options).interval;
  };
  EXPECT_EQ(at(0.8).confidence, 0.8);
  EXPECT_GT(at(0.9999).queries, 2 * at(0.8).queries);
  EXPECT_THROW(at(1), InputError);
  EXPECT_THROW(at(std::nan("")), InputError);
}

TEST(Interval, StopsAtALimitWithWhatItHas) {
  // So many walks leave the last reads to the upper bound.
  const Settings many = {{"samples", 256}};
  const Result whole = estimate(long_size, falling_pairs_at,
                                {.algorithm = "guided", .parameters = many, .interval = true});
  const auto within = [&](std::int64_t further) {
    const Limits limits{.queries = static_cast<double>(whole.queries + further)};
    return *estimate(
                long_size, falling_pairs_at,
                {.algorithm = "guided", .parameters = many, .interval = true, .limits = limits})
                .interval;
  };
  const Interval cut = within(whole.interval->queries - 1);
  EXPECT_EQ(cut.limit, "queries");
  EXPECT_GT(cut.upper, whole.interval->upper);
  EXPECT_LT(cut.upper, 0.6 * long_size);
  EXPECT_EQ(whole.interval->limit, "");
  EXPECT_THROW(within(1000), LimitExceeded);
}

TEST(Interval, NeedsNoUpperBoundToAnswerAtALimitOnASortedArray) {
  const Options options{.algorithm = "guided", .interval = true, .limits = {.queries = 7e4}};
  const Interval interval = *estimate(
                                 long_size, [](Index i) { return i; }, options)
                                 .interval;
  EXPECT_EQ(interval.limit, "queries");
  EXPECT_GT(interval.lower, 0.9 * long_size);
}

TEST(Interval, BoundsATinyDistanceFromBothSides) {
  const auto rare_swaps = [](Index i) { return i % 1000 < 2 ? i ^ 1 : i; };
  const Interval interval =
      *estimate(long_size, rare_swaps,
                {.algorithm = "distance", .parameters = {{"tau", 1}}, .interval = true})
           .interval;
  EXPECT_NEAR(1 - interval.upper / long_size, 0.0009, 0.0001);
  EXPECT_NEAR(1 - interval.lower / long_size, 0.0012, 0.0002);
}

}  // namespace
}  // namespace sublis::detail
