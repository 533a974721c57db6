#include <gtest/gtest.h>

#include <cmath>

#include "arrays.hpp"

namespace sublis::detail {
namespace {

constexpr Index vast_size = Index{1} << 40;

Value swapped_neighbours_at(Index i) { return i ^ 1; }
Value noise_at(Index i) { return Random(5).below(i, vast_size); }

std::int64_t all_reads(const Result& result) { return result.queries + result.interval->queries; }

void expect_solved(const Result& result, Index lis) {
  EXPECT_TRUE(result.certified && result.interval->exact);
  EXPECT_EQ(result.estimate, lis);
}

TEST(DefaultAnswer, IsExactUpToItsSwitchAndCertifiedOnALongArray) {
  for (const Index n : {Index{0}, Index{10}, auto_exact_size}) {
    const Result result = estimate(n, swapped_neighbours_at);
    expect_solved(result, n / 2);
    EXPECT_EQ(result.algorithm, "exact");
    EXPECT_EQ(all_reads(result), n);
  }
  const Result result = estimate(2 * auto_exact_size, swapped_neighbours_at);
  EXPECT_EQ(result.algorithm, "guided");
  EXPECT_TRUE(result.certified);
  EXPECT_LT(all_reads(result), 1e5);
}

TEST(DefaultAnswer, GivesASortedArrayItsWholeLength) {
  for (std::uint64_t seed = 1; seed <= 10; ++seed)
    EXPECT_EQ(estimate(vast_size, [](Index i) { return i; }, {.seed = seed}).estimate, vast_size);
}

TEST(DefaultAnswer, LeavesANamedAlgorithmAsItIs) {
  const Result result = estimate(1000, swapped_neighbours_at, {.algorithm = "guided"});
  EXPECT_EQ(result.algorithm, "guided");
  EXPECT_FALSE(result.certified || result.interval);
}

TEST(DefaultAnswer, IsExactOnAnArrayThatWasReadWholeAnyway) {
  struct Parsed final : Oracle {
    [[nodiscard]] Index size() const override { return auto_exact_size + 2; }
    [[nodiscard]] bool was_read_whole() const override { return true; }
    void read(std::span<const Index> /*indices*/, std::span<Value> /*values*/) const override {
      FAIL();
    }
    void read_range(Index /*first*/, std::span<Value> values) const override {
      std::ranges::fill(values, 7);
    }
  };
  expect_solved(estimate(Parsed()), auto_exact_size + 2);
}

TEST(DefaultAnswer, GivesWayToExactOnceSamplingHasCostAsMuch) {
  constexpr Index n = auto_exact_size + 1;
  const Result result = estimate(n, noise_at);
  EXPECT_TRUE(result.certified && result.interval->exact);
  EXPECT_EQ(result.algorithm, "exact");
  EXPECT_GT(all_reads(result), n);
  EXPECT_LE(all_reads(result), n + n / 32);
}

TEST(DefaultAnswer, GivesWayToExactOnceTheUpperBoundShowsThatItFitsInMemory) {
  constexpr Index n = auto_exact_size + 1;
  const Result result = estimate(n, noise_at, {.limits = {.memory_mb = 64}});
  EXPECT_TRUE(result.interval->exact);
  EXPECT_LE(all_reads(result), n + n / 8);
}

TEST(DefaultAnswer, FailsAtALimitUnlessACertificateWasAskedFor) {
  for (const Index n : {Index{100'000}, vast_size}) {
    Options options{.limits = {.queries = 20'000}};
    EXPECT_THROW(estimate(n, swapped_neighbours_at, options), LimitExceeded);
    options.certify = true;
    const Result result = estimate(n, swapped_neighbours_at, options);
    EXPECT_FALSE(result.certified);
    EXPECT_EQ(result.interval->limit, "queries");
  }
}

TEST(DefaultAnswer, SolvesAStrictOrderThatCannotBeSampled) {
  constexpr Index n = (Index{1} << 26) + 1;
  const auto roots = [](Index i) { return std::sqrt(static_cast<double>(i >> 16)); };
  expect_solved(estimate(n, roots, {.order = Order::increasing}), 1025);
  EXPECT_THROW(estimate(n, roots, {.algorithm = "guided", .order = Order::increasing}), InputError);
}

TEST(DefaultAnswer, OfTheDistanceIsExactOnAShortArray) {
  constexpr Index n = 1'000'000;
  const FunctionOracle array(n, [](Index i) { return i % 10'000 < 2 ? i ^ 1 : i; });
  const Result result = planned_estimate(as_default(make_plan("distance", {}, n)), array, {}, {});
  expect_solved(result, n - 100);
  EXPECT_EQ(result.distance->lower, 1e-4);
  EXPECT_EQ(result.distance->upper, 1e-4);
  EXPECT_EQ(all_reads(result), n);
}

TEST(Noise, GetsNoContestsAtASmallDelta) {
  const Options options{
      .algorithm = "guided", .parameters = {{"delta", 0.005}}, .limits = {.queries = 3e7}};
  EXPECT_LT(estimate(vast_size, noise_at, options).estimate, 0.005 * vast_size);
}

}  // namespace
}  // namespace sublis::detail
