#include "sublis/estimate.hpp"

#include <gmock/gmock.h>

#include "arrays.hpp"

namespace sublis::detail {
namespace {

constexpr Index large = Index{1} << 32;

std::int64_t queries_by_procedure(const Result& result) {
  std::int64_t sum = 0;
  for (const LevelStatistics& level : result.levels) {
    const QueryCounts& q = level.queries;
    sum += q.classify + q.find_splitter + q.build_grid + q.narrow_box;
  }
  return sum;
}

TEST(Estimate, SeesThroughADecoyThatFoolsASample) {
  const auto share = [](const char* name, const Settings& given) {
    return estimate(large, tiled_decoy_at, {.algorithm = name, .parameters = given}).estimate /
           large;
  };
  for (const char* name : {"basic", "improved", "guided"}) {
    EXPECT_NEAR(share(name, {{"samples", 48}}), 0.4, 0.05) << name;
  }
  EXPECT_GT(share("naive_sample", {}), 0.6);
  EXPECT_LT(share("basic", {{"samples", 48}, {"levels", 1}}), 0.05);
  EXPECT_LT(share("guided", {{"samples", 48}, {"levels", 0}}), 0.15);
}

// Where a falling block holds more than one sampled point, the decoy offers several chains, whole
// or in scraps, and each must be refuted.
TEST(Estimate, SeesThroughADecoyAtEveryDensityOfTheSample) {
  constexpr Index decoy = large / 10 * 9;
  for (const Index blocks : {1700, 3000, 8000, 13'000}) {
    const auto element = [block = decoy / blocks](Index i) {
      return i < decoy ? large + i - 2 * (i % block) : i;
    };
    const Result result =
        estimate(large, element, {.algorithm = "guided", .parameters = {{"samples", 48}}});
    EXPECT_NEAR(result.estimate / large, 0.1, 0.02) << blocks;
  }
}

// A wide box around the decoy also holds the line, and must not earn the decoy its credit.
TEST(Estimate, FindsALineThatRunsAlongsideADenserDecoy) {
  const auto beside = [](Index i) { return Random(5).unit(i) < 0.4 ? i : (i ^ 255) + (1 << 22); };
  for (const char* name : {"basic", "improved", "guided"}) {
    const Options options{.algorithm = name, .parameters = {{"samples", 48}}};
    EXPECT_NEAR(estimate(large, beside, options).estimate / large, 0.4, 0.05) << name;
  }
}

TEST(Estimate, CountsEveryReadAsAnIndependentOracleDoes) {
  const Values values = mixed_array(3000, 4);
  const SpanOracle<Value> array(values);
  for (const Algorithm& algorithm : algorithms()) {
    const Spy spy(array);
    Options options{.algorithm = algorithm.name, .interval = true};
    if (algorithm.tuning) options.parameters = small_parameters({{"repeats", 3}});
    if (algorithm.name == "few_values") options.parameters = {{"values", 3000}};
    const Result result = estimate(spy, options);
    EXPECT_EQ(result.queries + result.interval->queries, spy.reads()) << algorithm.name;
    if (algorithm.tuning) {
      EXPECT_EQ(queries_by_procedure(result), result.queries);
    }
  }
  const Spy spy(array);
  const Result paper =
      estimate(spy, {.algorithm = "improved",
                     .parameters = small_parameters({{"splitter_search", "separate"},
                                                     {"scoring", "index"},
                                                     {"grid_search", "exhaustive"},
                                                     {"narrow_solver", "grid"}})});
  EXPECT_EQ(paper.queries, spy.reads());
  EXPECT_EQ(queries_by_procedure(paper), spy.reads());
}

TEST(Estimate, IsTheSameOnAnyNumberOfThreads) {
  for (const char* name : {"basic", "improved", "guided"}) {
    Options options{.algorithm = name, .parameters = {{"delta", 0.2}}};
    const Result alone = estimate(large, tiled_decoy_at, options);
    for (const int threads : {2, 5}) {
      options.threads = threads;
      const Result together = estimate(large, tiled_decoy_at, options);
      EXPECT_EQ(together.estimate, alone.estimate);
      EXPECT_EQ(together.queries, alone.queries);
      EXPECT_EQ(together.levels.front().cache_hits, alone.levels.front().cache_hits);
      EXPECT_EQ(together.levels.front().depth_mean, alone.levels.front().depth_mean);
    }
    options.seed = 2;
    EXPECT_NE(estimate(large, tiled_decoy_at, options).estimate, alone.estimate);
  }
}

TEST(Estimate, HandlesTheShortestAndLongestArrays) {
  for (const Algorithm& algorithm : algorithms()) {
    for (const Index n : {0, 1, 2}) {
      const Result result = estimate(Values(n, 7), {.algorithm = algorithm.name, .interval = true});
      EXPECT_EQ(result.estimate, n) << algorithm.name;
      EXPECT_EQ(result.interval->upper, n) << algorithm.name;
    }
  }
  const Result longest = estimate(max_size, [](Index i) { return i ^ 1; });
  EXPECT_NEAR(longest.estimate / max_size, 0.5, 0.001);
  EXPECT_EQ(longest.algorithm, "guided");
  EXPECT_THROW(estimate(max_size + 1, [](Index i) { return i; }), InputError);
}

TEST(Estimate, StopsAtEachLimitAndSaysWhich) {
  const FunctionOracle array(large, tiled_decoy_at);
  const auto passed = [&](const char* name, const Limits& limits, int threads) -> std::string {
    const Spy spy(array);
    try {
      estimate(spy, {.algorithm = name, .threads = threads, .limits = limits});
    } catch (const LimitExceeded& limit) {
      EXPECT_LE(spy.reads(), limits.queries);
      EXPECT_TRUE(threads > 1 || limit.queries() == spy.reads());
      return limit.limit();
    }
    return "none";
  };
  for (const char* name : {"guided", "exact"}) {
    for (const int threads : {1, 3}) {
      EXPECT_EQ(passed(name, {.queries = 50'000}, threads), "queries");
      EXPECT_EQ(passed(name, {.seconds = 0}, threads), "seconds");
      EXPECT_EQ(passed(name, {.memory_mb = 0.1}, threads), "memory_mb");
    }
  }
}

TEST(Estimate, TheMedianOfRepeatsIsSteadierThanOneRun) {
  const Values values = mixed_array(5000, 2);
  const auto spread = [&](int repeats) {
    std::vector<double> estimates;
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
      const Settings given{{"samples", 30}, {"repeats", repeats}};
      estimates.push_back(
          estimate(values, {.algorithm = "naive_sample", .parameters = given, .seed = seed})
              .estimate);
    }
    return std::ranges::max(estimates) - std::ranges::min(estimates);
  };
  EXPECT_LT(spread(25), spread(1) / 2);
}

}  // namespace
}  // namespace sublis::detail
