#include "sublis/detail/diagnosis.hpp"

#include <gtest/gtest.h>

#include "arrays.hpp"
#include "sublis/classifier.hpp"
#include "sublis/exact.hpp"

namespace sublis::detail {
namespace {

Index count_good(const Oracle& array, const Options& options) {
  const sublis::Classifier classifier(array, options);
  Index good = 0;
  for (Index i = 0; i < array.size(); ++i) good += classifier.is_good(i) ? 1 : 0;
  return good;
}

TEST(Diagnosis, ChargesExactlyWhatClassifyLosesAndLeavesTheRunAsItWas) {
  Losses met;
  for (std::uint64_t seed = 0; seed < 96; ++seed) {
    const Values values = mixed_array(110, seed);
    const SpanOracle<Value> array(values);
    Options options{
        .algorithm = std::array{"basic", "improved", "guided"}[seed % 3],
        .parameters = seed < 48 ? papers_way() : small_parameters({{"negligible_share", 0.2}}),
        .seed = seed,
        .order = seed % 5 == 0 ? Order::increasing : Order::non_decreasing};
    options.parameters.set("levels", 1 + seed / 8 % 2);
    Diagnosis diagnosis;
    const Result result = inspected_estimate(array, options, {.diagnosis = &diagnosis});
    SCOPED_TRACE(seed);
    EXPECT_EQ(result.queries, estimate(array, options).queries);
    EXPECT_EQ(diagnosis.lis, lis_length(array, options.order));
    EXPECT_EQ(diagnosis.good, count_good(array, options));
    double sum = 0;
    for (const Cause cause : all_causes) {
      sum += diagnosis.total[cause];
      met[cause] += std::fabs(diagnosis.total[cause]);
      if (cause == Cause::sampling) continue;
      double by_level = 0;
      for (const auto& level : diagnosis.by_level) by_level += level.second[cause];
      EXPECT_EQ(by_level, diagnosis.total[cause]);
      EXPECT_GE(by_level, 0);
    }
    EXPECT_NEAR(sum, static_cast<double>(diagnosis.lis) - result.estimate, 1e-9);
  }
  for (const Cause cause : all_causes) EXPECT_GT(met[cause], 20) << cause_name(cause);
}

TEST(Diagnosis, FollowsTheRunThatGaveACertifiedEstimate) {
  const FunctionOracle array(Index{1} << 21, [](Index i) { return i; });
  Diagnosis diagnosis;
  const Result result = inspected_estimate(
      array, {.algorithm = "basic", .parameters = {{"levels", 0}, {"delta", 0.3}}, .certify = true},
      {.diagnosis = &diagnosis});
  ASSERT_FALSE(result.interval.value_or(Interval{}).exact);
  EXPECT_EQ(diagnosis.total[Cause::levels], 0);
  EXPECT_NEAR(static_cast<double>(diagnosis.good), result.estimate, 0.05 * 0x1p21);
}

// Level 0 reads too little to meet the clock, so a limit of no time at all stops only the
// diagnosis.
TEST(Diagnosis, ThatRunsOutOfTimeLeavesTheResult) {
  const FunctionOracle array(100'000, [](Index i) { return i; });
  Diagnosis diagnosis;
  const Result result = inspected_estimate(
      array, {.algorithm = "basic", .parameters = {{"levels", 0}}, .limits = {.seconds = -1}},
      {.diagnosis = &diagnosis});
  EXPECT_EQ(result.algorithm, "basic");
  EXPECT_EQ(diagnosis.failure, "the diagnosis passed the limit on seconds");
}

TEST(Diagnosis, MarksLostElementsOnlyWhereTheyWereLost) {
  constexpr Index n = 30'000;
  const FunctionOracle array(n, [](Index i) { return i < 20'000 ? n + (i ^ 7) : i; });
  Diagnosis diagnosis;
  inspected_estimate(array, {.algorithm = "basic", .parameters = {{"violation_share", 0.9}}},
                     {.diagnosis = &diagnosis});
  const double shown = View::most_points / static_cast<double>(n);
  EXPECT_NEAR(static_cast<double>(diagnosis.lost.size()), shown * diagnosis.total[Cause::splitter],
              50);
  EXPECT_GT(diagnosis.lost.size(), 125U);
  for (const auto& [point, cause] : diagnosis.lost) {
    EXPECT_TRUE(point.index >= 20'000 && point.value == point.index && cause == Cause::splitter);
  }
}

}  // namespace
}  // namespace sublis::detail
