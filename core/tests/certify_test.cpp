#include <gtest/gtest.h>

#include "arrays.hpp"
#include "sublis/exact.hpp"

namespace sublis::detail {
namespace {

constexpr Index certified_size = Index{1} << 36;

Value falling_fours_at(Index i) { return i ^ 3; }

Result certified(Options options, const Oracle& array) {
  options.certify = true;
  if (options.algorithm == "auto") options.algorithm = "guided";
  const Spy spy(array);
  Result result = estimate(spy, options);
  EXPECT_EQ(result.queries + result.interval->queries, spy.reads());
  EXPECT_EQ(result.certified, result.loose.empty());
  return result;
}

Result certified(const Options& options) {
  return certified(options, FunctionOracle(certified_size, falling_fours_at));
}

void expect_proof(const Result& result, double delta) {
  constexpr double n = certified_size;
  EXPECT_TRUE(result.certified);
  EXPECT_FALSE(result.interval->exact);
  EXPECT_LE(result.interval->lower, n / 4);
  EXPECT_GE(result.interval->upper, n / 4);
  EXPECT_LE(result.estimate - result.interval->lower, delta * n);
  EXPECT_LE(result.interval->upper - result.estimate, delta * n);
}

TEST(Certify, ProvesTheEstimateAndShowsTheIntervalNarrowing) {
  std::vector<Interval> shown;
  const Result result = certified({.parameters = {{"delta", 0.02}},
                                   .progress = [&](const Interval& now) { shown.push_back(now); }});
  expect_proof(result, 0.02);
  ASSERT_GE(shown.size(), 3);
  EXPECT_TRUE(std::ranges::is_sorted(shown, {}, &Interval::lower));
  EXPECT_TRUE(std::ranges::is_sorted(shown, std::greater{}, &Interval::upper));
  EXPECT_EQ(shown.front().upper, certified_size);
  EXPECT_EQ(shown.back().upper, result.interval->upper);
  EXPECT_EQ(shown.back().queries, result.queries + result.interval->queries);
}

TEST(Certify, RaisesTheEffortOfAnEstimatorThatIsTooLow) {
  const Options poor{.algorithm = "basic", .parameters = {{"delta", 0.1}, {"levels", 0}}};
  EXPECT_EQ(estimate(certified_size, falling_fours_at, poor).estimate, 0);
  expect_proof(certified(poor), 0.1);
}

TEST(Certify, BreaksOffAStrongerEstimateThatProvesCostlyAndTriesAgainLater) {
  // It reads 2,000 tiles whole, or 1e9 elements, which its forecast does not foresee.
  const Settings costly = {{"exact_width", 1 << 20}, {"samples", 2000}};
  std::vector<int> raises_asked;
  Algorithm basic = find_algorithm("basic");
  bool has_tried = false;
  basic.target->stronger = [&](const Settings&, int times) {
    raises_asked.push_back(times);
    return has_tried ? Settings{{"delta", 0.1}} : costly;
  };
  const Plan plan = make_plan(basic, {{"delta", 0.1}, {"levels", 0}}, certified_size);
  Index last = 0;
  Index run = 0;
  // Only the costly estimate reads a long range.
  const FunctionOracle watched(certified_size, [&](Index i) {
    run = i == std::exchange(last, i) + 1 ? run + 1 : 0;
    has_tried = has_tried || run > 100'000;
    return i ^ (1 << 18);
  });
  const Result result = planned_estimate(plan, watched, {.certify = true}, {});
  EXPECT_TRUE(has_tried);
  EXPECT_EQ(std::ranges::max(raises_asked), 1);
  EXPECT_TRUE(result.certified);
  EXPECT_NEAR(result.estimate / certified_size, 0.5, 0.1);
  EXPECT_LT(result.queries, 1e7);
}

TEST(Certify, AddsWalksWhereTheLowerBoundIsLoose) {
  const Options few{.algorithm = "guided", .parameters = {{"samples", 8}, {"max_samples", 8}}};
  const Result result = certified(few);
  expect_proof(result, 0.05);
  EXPECT_EQ(result.queries, estimate(certified_size, falling_fours_at, few).queries);
}

TEST(Certify, MendsAnEstimateThatIsLowByChance) {
  const FunctionOracle rise_then_fall(certified_size,
                                      [](Index i) { return i < certified_size / 4 ? i : -i; });
  const Settings one_walk = {{"scoring", "index"}, {"samples", 1}, {"max_samples", 1}};
  const Result plain = estimate(rise_then_fall, {.algorithm = "guided", .parameters = one_walk});
  ASSERT_LT(plain.estimate, 0.01 * certified_size);

  const Result result = certified({.parameters = one_walk}, rise_then_fall);
  expect_proof(result, 0.05);
}

TEST(Certify, TurnsToARoughClassifierWhereWalksAreCostly) {
  const Settings costly = {{"samples", 2}, {"max_samples", 2}, {"splitter_samples", 2e4}};
  const Result result = certified({.parameters = costly});
  expect_proof(result, 0.05);
  EXPECT_LT(result.queries + result.interval->queries, 5e6);
}

TEST(Certify, KeepsAnEstimateThatTheRoughOneFallsFarShortOf) {
  // An eighth of the points rise, a little above the others, which fall in short blocks.
  const FunctionOracle faint_line(certified_size,
                                  [](Index i) { return i % 8 == 0 ? i + 4096 : i ^ 255; });
  const Settings rough = {{"delta", 0.2}};
  EXPECT_LT(
      estimate(faint_line, {.algorithm = "guided", .parameters = rough}).estimate / certified_size,
      0.06);

  const Settings costly = {{"samples", 2}, {"max_samples", 2}, {"splitter_samples", 2e4}};
  const Result result = certified({.parameters = costly, .limits = {.queries = 4e7}}, faint_line);
  EXPECT_NEAR(result.estimate / certified_size, 0.125, 0.02);
}

TEST(Certify, MovesTheAnswerOnlyWhereTheEstimateCannotBeProved) {
  const Options options{.algorithm = "guided", .parameters = {{"delta", 0.2}}};
  EXPECT_EQ(certified(options).estimate,
            estimate(certified_size, falling_fours_at, options).estimate);

  // This estimator finds nothing of an LIS of 0.25 n, and cannot be made stronger.
  Algorithm blind = find_algorithm("basic");
  blind.target->stronger = [](const Settings&, int) { return std::nullopt; };
  const Plan plan = make_plan(blind, {{"delta", 0.2}, {"levels", 0}}, certified_size);
  const Result moved = planned_estimate(plan, FunctionOracle(certified_size, falling_fours_at),
                                        {.certify = true}, {});
  expect_proof(moved, 0.2);
  EXPECT_NEAR(moved.estimate, moved.interval->upper - 0.2 * certified_size, 100);
}

TEST(Certify, IsTheSameOnAnyNumberOfThreads) {
  const Options options{.parameters = {{"delta", 0.1}, {"samples", 2}, {"max_samples", 2}}};
  const Result one = certified(options);
  const Result three = certified({.parameters = options.parameters, .threads = 3});
  EXPECT_EQ(one.estimate, three.estimate);
  EXPECT_EQ(one.interval->lower, three.interval->lower);
  EXPECT_EQ(one.interval->upper, three.interval->upper);
  EXPECT_EQ(one.interval->queries, three.interval->queries);
}

TEST(Certify, LeavesTheSameReadsAfterAStepThatWasBrokenOffAnywhere) {
  for (const std::int64_t batch : {30, 70}) {
    Budget budget({.queries = 1000});
    EXPECT_FALSE(within_reads(budget, 100, [&] {
      for (;;) budget.charge_queries(batch);
    }));
    EXPECT_EQ(budget.queries(), 100 / batch * batch);
    budget.charge_queries(900);
    EXPECT_THROW(budget.charge_queries(1), LimitExceeded);
  }
}

TEST(Certify, SaysWhichSideALimitLeftLoose) {
  // With no reads to spare, the lower bound has only the walks of the estimate.
  const Settings many = {{"samples", 256}};
  const auto reads = static_cast<double>(
      estimate(certified_size, falling_fours_at, {.algorithm = "guided", .parameters = many})
          .queries);
  const Result result = certified({.parameters = many, .limits = {.queries = reads + 1000}});
  EXPECT_EQ(result.loose, "upper");
  EXPECT_EQ(result.interval->limit, "queries");
  EXPECT_NEAR(result.estimate / certified_size, 0.25, 0.001);
  EXPECT_GT(result.interval->lower, 0.24 * certified_size);

  const Settings few = {{"samples", 2}, {"max_samples", 2}};
  const auto sorted = FunctionOracle(certified_size, [](Index i) { return i; });
  EXPECT_EQ(certified({.parameters = few, .limits = {.queries = 2e4}}, sorted).loose, "lower");
}

TEST(Certify, AnswersEvenIfALimitAllowsNoEstimate) {
  const std::vector<std::pair<std::string, Limits>> cases = {{"queries", {.queries = 10}},
                                                             {"seconds", {.seconds = 1e-9}},
                                                             {"memory_mb", {.memory_mb = 1e-3}}};
  for (const auto& [name, limits] : cases) {
    const Result result = certified({.limits = limits});
    EXPECT_EQ(result.loose, "both");
    EXPECT_EQ(result.interval->limit, name);
    EXPECT_EQ(result.interval->lower, 1);
    EXPECT_EQ(result.interval->upper, certified_size);
  }
}

TEST(Certify, EndsUncertifiedWhereALimitRulesOutExact) {
  const auto pairs = FunctionOracle(100'000, [](Index i) { return i ^ 1; });
  const Result few_reads = certified({.algorithm = "exact", .limits = {.queries = 1000}}, pairs);
  EXPECT_EQ(few_reads.algorithm, "exact");
  EXPECT_EQ(few_reads.loose, "both");
  EXPECT_EQ(few_reads.interval->limit, "queries");

  // Sampling fits in the memory, but does not go on beyond n reads.
  constexpr Index n = 1 << 20;
  const Result little_memory = certified(
      {.algorithm = "guided", .parameters = {{"delta", 0.005}}, .limits = {.memory_mb = 3}},
      FunctionOracle(n, [](Index i) { return i ^ 1; }));
  EXPECT_EQ(little_memory.interval->limit, "memory_mb");
  EXPECT_GT(little_memory.queries, n);
  EXPECT_LE(little_memory.queries + little_memory.interval->queries, 2 * n);
}

TEST(Certify, ReadsAStoredArrayAtMostTwiceAtAnyDelta) {
  for (const Index n : {0, 1, 1000, 50'000}) {
    const Values values = mixed_array(n, 5);
    const SpanOracle<Value> array(values);
    for (const char* name : {"guided", "basic"}) {
      for (const double delta : {0.001, 0.05, 1.0}) {
        const Result result =
            certified({.algorithm = name, .parameters = {{"delta", delta}}}, array);
        EXPECT_TRUE(result.certified && result.interval->exact);
        EXPECT_EQ(result.estimate, lis_length(array));
        EXPECT_LE(result.queries + result.interval->queries, 2 * n);
      }
    }
  }
}

TEST(Certify, BreaksOffAnEstimateThatCostsMoreThanTheArray) {
  constexpr Index n = 3 << 20;
  const FunctionOracle array(n, tiled_decoy_at);
  const Settings costly = {
      {"top_grid_samples", 1e6}, {"grid_samples", 1e6}, {"first_grid_share", 1}};
  // Under a limit, sampling leaves enough reads for `exact`.
  for (const double limit : {Limits::none, 1.9 * n}) {
    const Result result = certified({.parameters = costly, .limits = {.queries = limit}}, array);
    EXPECT_TRUE(result.certified && result.interval->exact);
    EXPECT_EQ(result.estimate, 3 * 419'432);
    EXPECT_GT(result.queries, n);
    EXPECT_LE(result.queries + result.interval->queries, std::min(limit, 2.0 * n));
  }
}

TEST(Certify, RefusesAnAlgorithmWithoutATarget) {
  EXPECT_THROW(certified({.algorithm = "naive_sample"}), InputError);
}

TEST(Certify, ProvesTheRangeOfTheDistance) {
  const FunctionOracle array(certified_size, [](Index i) { return i % 16 < 2 ? i ^ 1 : i; });
  const Result result = certified({.algorithm = "distance", .parameters = {{"tau", 0.5}}}, array);
  EXPECT_TRUE(result.certified);
  const double lower = 1 - result.interval->upper / certified_size;
  const double upper = 1 - result.interval->lower / certified_size;
  EXPECT_TRUE(result.distance->lower <= lower && lower <= 1.0 / 16);
  EXPECT_TRUE(result.distance->upper >= upper && upper >= 1.0 / 16);
  EXPECT_DOUBLE_EQ(result.distance->upper, 1.5 * result.distance->lower);
}

TEST(Certify, ProvesThatASortedArrayIsWithinTheFloor) {
  const FunctionOracle sorted(certified_size, [](Index i) { return i; });
  const Result result =
      certified({.algorithm = "distance", .parameters = {{"floor", 0.02}}}, sorted);
  EXPECT_TRUE(result.certified && result.distance->at_most);
  EXPECT_EQ(result.distance->upper, 1 - result.interval->lower / certified_size);
  EXPECT_LE(result.distance->upper, 0.02);
}

}  // namespace
}  // namespace sublis::detail
