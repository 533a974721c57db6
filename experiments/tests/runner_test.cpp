#include "runner/runner.hpp"

#include <atomic>

#include "runner/execute.hpp"
#include "tests/workspace.hpp"

namespace sublis::experiments {
namespace {

using RunnerTest = Workspace;

/// 1 0 3 2 ..., counting its reads in `reads`.
Instance watched_pairs(Index n, std::atomic<Index>& reads) {
  const auto element = [&reads](Index i) {
    ++reads;
    return i ^ 1;
  };
  return {.array = std::make_shared<FunctionOracle<decltype(element)>>(n, element),
          .description = {{"generator", "watched"}, {"n", n}}};
}

TEST(TruthTest, PrefersTheClosedFormThenExactThenAsymptotic) {
  std::atomic<Index> reads = 0;
  Instance instance = watched_pairs(100, reads);
  EXPECT_FALSE(Truths(99).of(instance));
  instance.lis = KnownLis{.length = 49, .asymptotic = true};
  EXPECT_EQ(Truths(99).of(instance)->source, "asymptotic");
  instance.lis->asymptotic = false;
  EXPECT_EQ(Truths(100).of(instance)->source, "closed_form");
  EXPECT_EQ(reads, 0);
  instance.lis->asymptotic = true;
  EXPECT_EQ(Truths(100).of(instance)->lis, 50);
}

TEST(TruthTest, SolvesEachArrayOnce) {
  std::atomic<Index> reads = 0;
  Truths truths(1000);
  for (const Index n : {100, 200, 100, 200}) {
    EXPECT_EQ(truths.of(watched_pairs(n, reads))->lis, n / 2);
  }
  EXPECT_EQ(reads, 300);
}

TEST(ExecuteTest, TheRecordCountsWhatAnIndependentOracleCounts) {
  for (const detail::Algorithm& algorithm : detail::algorithms()) {
    constexpr Index n = 1 << 12;
    std::atomic<Index> reads = 0;
    Truths none(0);
    Settings given = {{"name", algorithm.name}};
    if (algorithm.name == "few_values") given.set("values", n);
    const Json record = record_json(execute(
        {.instance = watched_pairs(n, reads), .method = make_method(given, n, {.interval = true})},
        {}, none));
    EXPECT_EQ(record["queries"].get<Index>() + record["interval"]["queries"].get<Index>(), reads)
        << algorithm.name;
  }
}

TEST_F(RunnerTest, NothingFollowsARecordThatCouldNotBeStored) {
  write_text("c.json", R"({"trials": 200, "instances": [{"generator": "sorted", "n": 1000}],
                           "algorithms": [{"name": "exact"}]})");
  const Sweep sweep(load_config("c.json"));
  int calls = 0;
  const auto store = [&](const Json& /*record*/) {
    if (++calls == 3) throw std::runtime_error("disk full");
  };
  EXPECT_THROW(Runner(sweep, 4).run(sweep.schedule(), store), std::runtime_error);
  EXPECT_EQ(calls, 3);
}

}  // namespace
}  // namespace sublis::experiments
