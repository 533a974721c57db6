#include <gmock/gmock.h>

#include "arrays.hpp"
#include "chains/longest_chain.hpp"
#include "sublis/exact.hpp"
#include "zoom/long_sample.hpp"
#include "zoom/parts.hpp"

namespace sublis::detail {
namespace {

using testing::AllOf;
using testing::Ge;
using testing::Le;

TEST(LongSample, OfEveryIndexGivesAnLisOfTheBox) {
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    const Values values = mixed_array(100'000, seed);
    const SpanOracle<Value> array(values);
    const Box box{7, 99'000, seed < 8 ? Box().low : 1, 90'000};
    Budget budget({});
    const auto chain = read_long_sample({array, budget}, box, box.width(), Random(seed),
                                        std::pmr::new_delete_resource())
                           .chain;
    Values held;
    std::copy_if(values.begin() + box.begin, values.begin() + box.end, std::back_inserter(held),
                 [&](Value value) { return box.holds(value); });
    EXPECT_EQ(std::ssize(chain), lis_length(SpanOracle<Value>(held)));
    EXPECT_TRUE(std::ranges::is_sorted(chain, {}, &Point::index));
    EXPECT_TRUE(std::ranges::is_sorted(chain, {}, &Point::value));
    EXPECT_TRUE(std::ranges::all_of(chain, [&](Point p) { return values[p.index] == p.value; }));
  }
}

TEST(LongSample, KeepsAnEvenPartOfManyPoints) {
  const FunctionOracle array(Index{1} << 30, [](Index i) { return -i; });
  Budget budget({});
  const auto points = read_long_sample({array, budget}, Box::universe(array.size()), 1 << 20,
                                       Random(1), std::pmr::new_delete_resource())
                          .points;
  EXPECT_THAT(points.size(), AllOf(Ge(60'000), Le(140'000)));
  const Point middle = points[points.size() / 2];
  EXPECT_NEAR(static_cast<double>(middle.index) / 0x1p30, 0.5, 0.01);
}

TEST(ZoomParts, AreEvenOnALineAndStayNearTheDiagonalOfNoise) {
  Budget budget({});
  Arena scratch(budget);
  const Box box{0, 1200, 0, 1200};
  std::vector<Point> points(1200);
  for (Index i = 0; i < 1200; ++i) points[i] = {i, i};
  EXPECT_THAT(
      corners_of_parts(scratch, box, points, 3),
      testing::ElementsAre(Corner{0, 0}, Corner{400, 399}, Corner{800, 799}, Corner{1200, 1200}));

  // Sums of the squared distances from the diagonal.
  double of_corners = 0;
  double of_chains = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Values values(1200);
    for (Point& point : points)
      values[point.index] = point.value = Random(seed).below(point.index, 1200);
    const Corner corner = corners_of_parts(scratch, box, points, 2).at(1);
    const std::span<const Index> chain = longest_chain(scratch, values);
    const Point link = points[chain[chain.size() / 2]];
    of_corners += std::pow(corner.cut - corner.value, 2);
    of_chains += std::pow(link.index - link.value, 2);
  }
  EXPECT_LT(of_corners, 0.6 * of_chains);
}

TEST(Zoom, ComesWithinAFactorOfAShortLisAndProvesALowerBound) {
  constexpr Index n = Index{1} << 24;
  const FunctionOracle array(n, [](Index i) { return Random(3).bits(i); });
  const auto lis = static_cast<double>(lis_length(array));
  Options options{.algorithm = "zoom", .parameters = {{"box_samples", 1 << 15}}, .interval = true};
  options.limits.queries = 0.9 * n;
  const Result result = estimate(array, options);
  EXPECT_THAT(result.estimate / lis, AllOf(Ge(0.8), Le(1)));
  EXPECT_THAT(result.interval->lower / lis, AllOf(Ge(0.65), Le(1)));
  EXPECT_GE(result.interval->upper, lis);
}

TEST(Zoom, CountsFallingBlocksOnAnyNumberOfThreads) {
  const auto element = [](Index i) { return i ^ 127; };
  Options options{.algorithm = "zoom"};
  const Result alone = estimate(Index{1} << 40, element, options);
  EXPECT_NEAR(alone.estimate / 0x1p33, 1, 0.05);
  options.threads = 3;
  const Result together = estimate(Index{1} << 40, element, options);
  EXPECT_EQ(together.estimate, alone.estimate);
  EXPECT_EQ(together.queries, alone.queries);
}

TEST(Zoom, EndsInLittleMemoryWhereNoSampleShowsAChain) {
  const Options options{.algorithm = "zoom", .parameters = {{"box_samples", 2e6}}};
  const Result result = estimate(
      Index{1} << 40, [](Index i) { return -i; }, options);
  EXPECT_EQ(result.estimate, 1);
  EXPECT_LT(result.queries, 3e6);
  EXPECT_LT(result.memory, 1e7);
}

TEST(Zoom, HasAMeanOfAtMostTheLis) {
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    const Values values = mixed_array(20'000, seed);
    const auto lis = static_cast<double>(lis_length(SpanOracle<Value>(values)));
    const Settings given = {{"chain", 32}, {"box_samples", 64}, {"samples", 4000}};
    const Result result =
        estimate(values, {.algorithm = "zoom", .parameters = given, .seed = seed});
    EXPECT_LE(result.estimate, 1.01 * lis) << seed;
    EXPECT_EQ(estimate(values, {.algorithm = "zoom"}).estimate, lis);
  }
}

}  // namespace
}  // namespace sublis::detail
