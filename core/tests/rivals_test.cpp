#include <gmock/gmock.h>

#include "arrays.hpp"
#include "chains/staircase.hpp"
#include "sublis/exact.hpp"

namespace sublis::detail {
namespace {

Result rival(const Values& values, const char* name, const Settings& given,
             std::uint64_t seed = 1) {
  return estimate(values, {.algorithm = name, .parameters = given, .seed = seed});
}

double lis_of(const Values& values) {
  return static_cast<double>(lis_length(SpanOracle<Value>(values)));
}

TEST(BinarySearch, OfEveryIndexFindsAChainAndAllOfASortedArray) {
  for (std::uint64_t seed = 0; seed < 64; ++seed) {
    Values values = mixed_array(1 + 5 * static_cast<Index>(seed), seed);
    const double found = rival(values, "binary_search", {}).estimate;
    EXPECT_THAT(found, testing::AllOf(testing::Ge(1), testing::Le(lis_of(values))));
    std::ranges::sort(values);
    EXPECT_EQ(rival(values, "binary_search", {}).estimate, values.size());
  }
  EXPECT_EQ(rival({1, 2, 3, 0, 4, 5, 6}, "binary_search", {}).estimate, 4);
}

TEST(BinarySearch, IsWithinDeltaOfTheIndicesThatItWouldFind) {
  constexpr Index n = 40'000;
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    const Values values = mixed_array(n, seed);
    const Result result = rival(values, "binary_search", {}, seed);
    EXPECT_NEAR(result.estimate, rival(values, "binary_search", {{"samples", n}}).estimate,
                n / 20.0);
    EXPECT_LE(result.estimate, lis_of(values) + n / 20.0);
    EXPECT_LE(result.queries, 1060 * 16);
  }
}

TEST(FewValues, IsWithinDeltaOnFewReads) {
  constexpr Index n = 200'000;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    const Index count = 1 + static_cast<Index>(seed);
    Values values = mixed_array(n, seed);
    for (Value& value : values) value = std::clamp<Value>(value, 0, n - 1) * count / n;
    const Result result = rival(values, "few_values", {{"values", count}}, seed);
    EXPECT_NEAR(result.estimate, lis_of(values), n / 20.0) << seed;
    EXPECT_LT(result.queries, n / 8);
  }
}

TEST(FewValues, TakesOneValueFromEachBlock) {
  // Blocks have 5 samples of 16 elements each. The third holds both values, and loses two samples.
  const FunctionOracle array(800, [](Index i) { return i < 192 ? 0 : 1; });
  const Settings given = {{"values", 2}, {"samples", 50}};
  const double found = estimate(array, {.algorithm = "few_values", .parameters = given}).estimate;
  EXPECT_EQ(found, 800 - 2 * 16);
}

TEST(FewValues, RefusesAnArrayThatBreaksThePromise) {
  const Values values = {1, 3, 2, 3};
  EXPECT_EQ(rival(values, "few_values", {{"values", 3}}).estimate, 3);
  EXPECT_THAT(
      [&] {
        rival(values, "few_values", {{"values", 2}});
      },
      testing::ThrowsMessage<InputError>(testing::HasSubstr("at most 2 distinct values")));
}

TEST(FewValues, RefusesADeltaThatItsSampleCannotMeet) {
  EXPECT_THAT(
      [] {
        make_plan("few_values", {{"delta", 0.001}}, max_size);
      },
      testing::ThrowsMessage<InputError>(testing::HasSubstr("delta: takes")));
}

TEST(Staircase, DealsAsIfEveryForgottenPileHadTheTopAboveIt) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Values values = mixed_array(300, seed);
    Staircase stairs(std::pmr::new_delete_resource());
    Values tops;
    Values steps(values.begin(), values.begin() + 20);
    std::ranges::sort(steps);
    for (const Value top : steps) {
      tops.insert(tops.end(), 1 + Random(seed).below(tops.size(), 12), top);
      stairs.add(top, std::ssize(tops));
    }
    std::vector<Index> lengths;
    const auto rest = std::span(values).subspan(20, 1 + seed);
    for (const Value value : rest) {
      const Index pile = std::ranges::upper_bound(tops, value) - tops.begin();
      tops.resize(std::max(std::ssize(tops), pile + 1));
      tops[pile] = value;
      lengths.push_back(pile + 1);
    }
    EXPECT_THAT(stairs.deal_on(rest), testing::ElementsAreArray(lengths)) << seed;
    EXPECT_EQ(stairs.height(), std::ssize(tops));
  }
}

TEST(StreamSqrt, IsNeverAboveTheLisNorDeltaOfItBelow) {
  int inexact = 0;
  for (std::uint64_t seed = 0; seed < 48; ++seed) {
    const Values values = mixed_array(1 + 700 * static_cast<Index>(seed), seed);
    for (const double delta : {0.01, 0.1, 0.9}) {
      const Result result = rival(values, "stream_sqrt", {{"delta", delta}});
      EXPECT_LE(result.estimate, lis_of(values));
      EXPECT_GE(result.estimate, (1 - delta) * lis_of(values)) << seed;
      EXPECT_EQ(result.queries, values.size());
      inexact += result.estimate < lis_of(values) ? 1 : 0;
    }
  }
  EXPECT_GT(inexact, 0);
}

TEST(StreamPolylog, IsNeverAboveTheLisNorDeltaOfTheDistanceBelow) {
  int inexact = 0;
  for (std::uint64_t seed = 0; seed < 48; ++seed) {
    const Values values = mixed_array(1 + 1500 * static_cast<Index>(seed), seed);
    const double lis = lis_of(values);
    for (const double delta : {0.05, 1.0}) {
      const Result result = rival(values, "stream_polylog", {{"delta", delta}}, seed);
      EXPECT_LE(result.estimate, lis);
      EXPECT_GE(result.estimate, lis - delta * (static_cast<double>(values.size()) - lis)) << seed;
      EXPECT_EQ(result.queries, values.size());
      inexact += result.estimate < lis ? 1 : 0;
    }
  }
  EXPECT_GT(inexact, 0);
}

TEST(StreamPolylog, RemembersALineAcrossALongInterruption) {
  const auto interrupted = [](Index i) { return i / 50'000 == 1 ? -i : i; };
  const Options options{.algorithm = "stream_polylog", .parameters = {{"delta", 0.5}}};
  EXPECT_GT(estimate(150'000, interrupted, options).estimate, 95'000);
}

TEST(Memory, GrowsAsEachAlgorithmStates) {
  const auto growth = [](const char* name) {
    const auto bytes = [&](Index n) {
      const auto element = [](Index i) { return i ^ 1; };
      return static_cast<double>(estimate(n, element, {.algorithm = name}).memory);
    };
    return bytes(1 << 21) / bytes(1 << 17);
  };
  EXPECT_NEAR(growth("exact"), 16, 1);
  EXPECT_NEAR(growth("stream_sqrt"), 4, 0.5);
  EXPECT_THAT(growth("stream_polylog"), testing::AllOf(testing::Gt(1), testing::Lt(1.8)));
}

TEST(Memory, IsTheLeastLimitWithinWhichARunFits) {
  const Values values = mixed_array(30'000, 2);
  for (const char* name : {"exact", "stream_sqrt", "stream_polylog", "zoom", "guided"}) {
    Options options{.algorithm = name};
    const double megabytes = static_cast<double>(estimate(values, options).memory) * 0x1p-20;
    options.limits.memory_mb = megabytes;
    EXPECT_NO_THROW(estimate(values, options)) << name;
    options.limits.memory_mb = megabytes - 0x1p-20;
    EXPECT_THROW(estimate(values, options), LimitExceeded) << name;
  }
}

}  // namespace
}  // namespace sublis::detail
