#include <algorithm>

#include "arrays.hpp"

namespace sublis::testing {
namespace {

Settings named(const char* generator) { return {{"generator", generator}}; }

Settings of_parts(const char* generator, Setting n, const Settings& first, const Settings& second) {
  return {{"generator", generator}, {"n", std::move(n)}, {"part1", first}, {"part2", second}};
}

Settings noisy(const Settings& inner, Setting n, double share) {
  return {{"generator", "noise"}, {"n", std::move(n)}, {"share", share}, {"inner", inner}};
}

double stated_share(const Settings& spec) {
  const Instance instance = make_instance(spec);
  return instance.lis ? instance.lis->length / static_cast<double>(instance.array->size()) : -1;
}

TEST(Concat, GivesEachPartItsShareAndItsRank) {
  Settings spec = with(of_parts("concat", 6, sorted_line(), named("reversed")), "share1", 2);
  EXPECT_THAT(values_of(spec), ElementsAre(0, 1, 2, 3, 5, 4));
  EXPECT_EQ(stated_lis(make_instance(spec)), 5);
  spec.set("rank1", 1);
  EXPECT_THAT(values_of(spec), ElementsAre(2, 3, 4, 5, 1, 0));
  EXPECT_EQ(stated_lis(make_instance(spec)), 4);
}

TEST(Concat, FillsUpAShortPartWithoutLengtheningAChain) {
  const Settings spec = of_parts("concat", 10, falling_line(3), sorted_line());
  EXPECT_THAT(values_of(spec), ElementsAre(4, 3, 2, 1, 0, 5, 6, 7, 8, 9));
  expect_closed_form(spec);
}

TEST(Concat, WithoutALengthTakesThoseOfItsParts) {
  const Settings spec = {{"generator", "concat"},
                         {"part1", with(sorted_line(), "n", max_size - 3)},
                         {"part2", with(named("reversed"), "n", 3)}};
  const Instance whole = make_instance(spec);
  EXPECT_EQ(whole.array->size(), max_size);
  EXPECT_EQ(stated_lis(whole), 0x1p52 - 2);
  EXPECT_EQ(stated_lis(make_instance(whole.description)), 0x1p52 - 2);
  EXPECT_THAT(refusal(with(spec, "share2", 1)), StartsWith("n: is required beside 'share2'"));
}

TEST(Mosaic, DrawsRisingTilesByTheirShares) {
  const Settings spec = with(
      with(of_parts("mosaic", 8001, sorted_line(), named("reversed")), "tile", 2), "share1", 3);
  const std::vector<Value> values = values_of(spec);
  ASSERT_EQ(values.size(), 8000);
  double rising = 0;
  for (Index i = 0; i < 8000; i += 2) {
    EXPECT_EQ(std::min(values[i], values[i + 1]), i);
    rising += values[i] < values[i + 1] ? 1 : 0;
  }
  EXPECT_NEAR(rising / 4000, 0.75, 0.03);
  expect_closed_form(spec);
}

TEST(Mosaic, OfTooManyTilesToCountStatesTheMean) {
  const Settings spec =
      with(of_parts("mosaic", "2^50", sorted_line(), falling_line(2)), "tile", 64);
  EXPECT_NEAR(stated_share(spec), 0.75, 1e-9);
  EXPECT_FALSE(has_closed_form(make_instance(spec)));
}

TEST(Weave, TakesEachElementFromOneOfItsLines) {
  const Settings lines = of_parts("weave", 4000, sorted_line(), sorted_line());
  const std::vector<Value> values = values_of(with(with(lines, "offset2", 100), "share2", 3));
  double raised = 0;
  for (Index i = 0; i < 4000; ++i) {
    EXPECT_THAT(values[i] / 2 - i, ::testing::AnyOf(0, 100));
    raised += values[i] / 2 > i ? 1 : 0;
  }
  EXPECT_NEAR(raised / 4000, 0.75, 0.03);
}

TEST(Weave, StatesItsBestLineOnlyWhereAChainCannotGainByChanging) {
  const Settings half_true =
      with(of_parts("mosaic", "2^44", sorted_line(), falling_line(1024)), "tile", "2^20");
  const Settings lines = of_parts("weave", "2^44", half_true, half_true);
  EXPECT_NEAR(stated_share(with(lines, "offset2", "2^34")), 0.25, 0.002);
  EXPECT_EQ(stated_share(with(lines, "offset2", "2^24")), -1);
  EXPECT_EQ(stated_share(lines), -1);
  // A line that holds next to nothing adds next to nothing, however close it runs.
  EXPECT_NEAR(stated_share(with(lines, "part2", falling_line(4096))), 0.25, 0.002);
}

TEST(Noise, ReplacesItsShareByValuesFromTheSameRange) {
  const std::vector<Value> values = values_of(noisy(sorted_line(), 4000, 0.25));
  double replaced = 0;
  for (Index i = 0; i < 4000; ++i) replaced += values[i] != i ? 1 : 0;
  EXPECT_NEAR(replaced / 4000, 0.25, 0.03);
  EXPECT_GE(std::ranges::min(values), 0);
  EXPECT_LT(std::ranges::max(values), 4000);
  expect_closed_form(noisy(falling_line(3), 99, 0));
}

TEST(Noise, KnowsThatShortFallingBlocksKeepMoreThanTheirShare) {
  EXPECT_NEAR(stated_share(noisy(sorted_line(), "2^40", 0.5)), 0.5, 1e-4);
  EXPECT_NEAR(stated_share(noisy(falling_line(2), "2^40", 0.5)), 0.375, 1e-4);
  EXPECT_NEAR(solved_lis(make_instance(noisy(falling_line(2), "2^18", 0.5))) / 0x1p18, 0.375,
              0.004);
  const Settings pairs = {{"generator", "swapped_pairs"}, {"fraction", 0.5}};
  EXPECT_EQ(stated_share(noisy(pairs, "2^40", 0.5)), -1);
}

TEST(Noise, DrawsAfreshEvenUnderTheSeedOfItsPart) {
  const Settings once = with(noisy(sorted_line(), 40000, 0.5), "seed", 1);
  EXPECT_NEAR(solved_lis(make_instance(with(noisy(once, 40000, 0.5), "seed", 1))), 10000, 500);
}

TEST(Parts, ARefusalNamesTheKey) {
  const Settings both = of_parts("concat", 10, sorted_line(), sorted_line());
  EXPECT_THAT(refusal(with(named("concat"), "n", 4)), StartsWith("part1: is required"));
  EXPECT_THAT(refusal(with(both, "rank3", 1)),
              StartsWith("rank3: is given, but there is no 'part3'"));
  EXPECT_THAT(refusal(with(with(both, "share1", 0), "share2", 0)), StartsWith("share1: is 0"));
  EXPECT_THAT(refusal(with(both, "part2", falling_line(0))), StartsWith("part2.block: must"));
  EXPECT_THAT(refusal(with(both, "part2", with(sorted_line(), "n", 6))),
              StartsWith("part2: has 6 elements, but its place has only 5"));
  const Settings wide = {{"generator", "random_values"}, {"values", "2^52"}};
  EXPECT_THAT(refusal(with(of_parts("mosaic", "2^20", sorted_line(), wide), "tile", 4)),
              AllOf(StartsWith("part2:"), HasSubstr("2^63")));
}

TEST(LateArrivals, AreDelayedByALognormalNumberOfTicks) {
  const Settings spec = with(named("late_arrivals"), "n", 20000);
  std::vector<Value> delays = values_of(spec);
  for (Index i = 0; i < 20000; ++i) delays[i] = i / 12 - delays[i];
  std::ranges::sort(delays);
  EXPECT_GE(delays.front(), 0);
  EXPECT_NEAR(static_cast<double>(delays[10000]), 40, 2);
  EXPECT_NEAR(static_cast<double>(delays[16827]), 40 * std::exp(1), 5);  // One deviation up.
  EXPECT_FALSE(make_instance(spec).lis);
  expect_closed_form(with(spec, "delay", 0));
  expect_closed_form(with(spec, "sigma", 0));
}

}  // namespace
}  // namespace sublis::testing
