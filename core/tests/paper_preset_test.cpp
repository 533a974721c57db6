#include <gmock/gmock.h>

#include "arrays.hpp"

namespace sublis::detail {
namespace {

TEST(PaperPreset, BasicFollowsItsTable) {
  const Tuning tuning = tuning_of("basic", {{"preset", "paper"}, {"tau", 0.5}}, Index{1} << 30);
  EXPECT_EQ(tuning.levels, 8);
  EXPECT_EQ(tuning.samples, 8'100'000);
  EXPECT_EQ(tuning.width_threshold, 30);
  EXPECT_EQ(tuning.exact_width, 27'000);
  EXPECT_EQ(tuning.splitter_candidates, 270'000);
  EXPECT_DOUBLE_EQ(tuning.gamma(0), 1.0 / 27'000);
  EXPECT_DOUBLE_EQ(tuning.grid_precision, 1.0 / 27'000);
  EXPECT_DOUBLE_EQ(tuning.rho(0), 1.0 / 30);
  EXPECT_DOUBLE_EQ(tuning.mu(2), 0.4);
  EXPECT_DOUBLE_EQ(tuning.strip_samples, 9000);
  EXPECT_DOUBLE_EQ(tuning.net_precision, 0.5 / 27'000 / 27'000);
  EXPECT_DOUBLE_EQ(tuning.net_confidence, 1800);
}

TEST(PaperPreset, ImprovedFollowsItsTable) {
  const Settings given{{"preset", "paper"}, {"delta", 0.1}, {"c2", 1}};
  const Tuning tuning = tuning_of("improved", given, Index{1} << 32);
  EXPECT_EQ(tuning.levels, 80);
  EXPECT_EQ(tuning.samples, Index{100} * 1600 * 1600 * 1600);
  EXPECT_NEAR(std::log2(static_cast<double>(tuning.width_threshold)), 42.6, 0.05);
  EXPECT_DOUBLE_EQ(tuning.gamma(2), 256 * tuning.grid_precision / 0x1p20);
  EXPECT_DOUBLE_EQ(tuning.rho(3), 8.0 / 1600 / 32);
  const Plan proved = make_plan("improved", {{"preset", "paper"}, {"delta", 0.1}}, 100);
  EXPECT_NEAR(std::log2(proved.parameters.real("width_threshold")), 63.1, 0.05);
}

TEST(PaperPreset, IsRefusedBeforeAnyReadWhereItCannotRun) {
  const FunctionOracle array(Index{1} << 30, [](Index i) { return i; });
  const Spy spy(array);
  for (const char* name : {"basic", "improved"}) {
    const Options options{.algorithm = name, .parameters = {{"preset", "paper"}}};
    EXPECT_THAT([&] { estimate(spy, options); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("predicted cost")));
  }
  EXPECT_EQ(spy.reads(), 0);
}

TEST(Forecast, RefusesWhatRepeatsOrOverridesMakeTooLarge) {
  const auto refused = [](const Settings& given, Index n) {
    return make_plan("basic", given, n).forecast.refusal.has_value();
  };
  EXPECT_FALSE(refused({{"preset", "paper"}}, 900));
  EXPECT_TRUE(refused({{"preset", "paper"}, {"repeats", 1000}}, 900));
  EXPECT_TRUE(refused(
      {{"preset", "paper"}, {"levels", 0}, {"samples", 1e12}, {"grid_precision", 0.1}}, max_size));
  EXPECT_FALSE(refused({{"delta", 0.001}}, max_size));
  EXPECT_TRUE(refused({{"max_samples", 1e12}}, max_size));
  EXPECT_TRUE(refused({{"exact_width", 1e100}}, max_size));
}

TEST(Theorem, CoversOnlyTheFormulasWithLargeEnoughConstants) {
  const auto expect = [](const char* name, Settings given, bool covers, const char* note) {
    given.set("preset", "paper");
    const Forecast forecast = make_plan(name, given, 1024).forecast;
    EXPECT_EQ(forecast.theorem.covers, covers) << note;
    EXPECT_THAT(forecast.theorem.note, testing::HasSubstr(note));
    EXPECT_THAT(forecast.accuracy, testing::StartsWith(covers ? "proved" : "none"));
  };
  expect("basic", {}, false, "c1 >= 20, and it is 1");
  expect("basic", {{"c1", 19.9}}, false, "c1 >= 20");
  expect("basic", {{"c1", 20}, {"tau", 0.5}}, true, "0.5 (n - LIS) + 0.8 n");
  expect("basic", {{"c1", 20}, {"levels", 10}}, true, "says nothing");
  expect("basic", {{"c1", 20}, {"levels", 0}}, false, "levels >= 1");
  expect("basic", {{"c1", 20}, {"inner_samples", 5}}, false, "value of inner_samples");
  expect("improved", {}, true, "0.025 (n - LIS) + 0.025 n, with probability at least 3/4");
  expect("improved", {{"c2", 32}}, false, "c2 >= 35, and it is 32");
  expect("improved", {{"delta", 1}}, false, "error_controller >= 83, and it is 35");
  expect("improved", {{"error_controller", 83}}, true, "within");
  expect("improved", {{"c2", 200}, {"error_controller", 150}}, false, "error_controller >= 200");
  for (const char* name : {"basic", "improved", "guided", "exact", "distance", "protocol"}) {
    EXPECT_FALSE(make_plan(name, {}, 1024).forecast.theorem.covers) << name;
  }
  EXPECT_FALSE(make_plan("basic", {{"preset", "literal"}}, 1024).forecast.theorem.covers);
}

// The theorem bounds the error after t levels by (4 / t) loss and a term for the grid and the
// samples. Every index is classified here, so only the grid's alpha n is allowed for.
TEST(PaperPreset, MeetsTheErrorBoundThroughGridsAndLevels) {
  constexpr Index n = 320;
  constexpr double alpha = 0.125;
  constexpr int levels = 16;
  for (const char* name : {"basic", "improved"}) {
    Settings given{
        {"preset", "paper"},        {"levels", levels},       {"grid_precision", alpha},
        {"net_precision", alpha},   {"width_threshold", 40},  {"exact_width", 40},
        {"splitter_balance", 0.15}, {"splitter_slack", 0.02}, {"splitter_candidates", 30}};
    if (std::string_view(name) == "improved") given.set("slack_growth", 4);
    Tally work(levels);
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
      const Values values = mixed_array(n, seed);
      const auto lis = static_cast<double>(quadratic_lis(values));
      const SpanOracle<Value> array(values);
      Bench bench(array, name, given, seed);
      const double estimate = bench.classifier.estimate();
      EXPECT_LE(estimate, lis) << name << seed;
      EXPECT_LE(lis - estimate, 4.0 / levels * (n - lis) + alpha * n) << name << seed;
      work.add(bench.classifier.tally());
    }
    EXPECT_GT(work[levels].splitters_found, 10) << name;
    EXPECT_GT(work[levels].wide_boxes, 2) << name;
    EXPECT_GT(work[levels - 1].approx_lis_calls, 1000) << name;
  }
}

// With the formulas untouched, every terminal box of so short an array is solved exactly.
TEST(PaperPreset, StaysWithinItsWorstCaseForecast) {
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    const Values values = mixed_array(60 + 5 * static_cast<Index>(seed), seed);
    for (const char* name : {"basic", "improved"}) {
      const Settings given{{"preset", "paper"}, {"tau", 0.5}};
      const Result result =
          estimate(values, {.algorithm = name, .parameters = given, .seed = seed});
      EXPECT_LE(result.estimate, quadratic_lis(values)) << name << seed;
      EXPECT_LE(result.queries, make_plan(name, given, std::ssize(values)).forecast.queries);
    }
  }
}

TEST(LiteralPreset, HasNoDeparture) {
  for (const char* name : {"basic", "improved"}) {
    const Tuning tuning = tuning_of(name, {{"preset", "literal"}}, Index{1} << 40);
    EXPECT_EQ(tuning.scoring, Scoring::index);
    EXPECT_FALSE(tuning.shared_sample || tuning.lazy_grid || tuning.patience);
    EXPECT_DOUBLE_EQ(tuning.mu(2), 0.4);
    EXPECT_EQ(tuning.max_samples, tuning.samples);
    EXPECT_GT(tuning.inner_samples, 1);
    EXPECT_TRUE(!tuning.phases || tuning.rho(2) > 0.5);
  }
  EXPECT_THROW(make_plan("guided", {{"preset", "literal"}}, 100), ParameterError);
  EXPECT_THROW(make_plan("basic", {{"preset", "literal"}, {"c1", 20}}, 100), ParameterError);
}

TEST(LiteralPreset, ChoosesTheTrueLineOneLevelDownAtAboutItsForecast) {
  constexpr Index n = Index{1} << 40;
  // Two thirds fall in blocks of 8, and lie above the last third, which rises.
  const FunctionOracle array(n, [](Index i) { return i < n / 3 * 2 ? n + (i ^ 7) : i; });
  const Settings given{{"preset", "literal"}, {"inner_samples", 4}, {"samples", 300}};
  const Result result = estimate(array, {.algorithm = "basic", .parameters = given});
  EXPECT_NEAR(result.estimate / n, 1.0 / 3, 0.12);
  EXPECT_GT(result.levels.at(0).grid_boxes_evaluated, 500);
  EXPECT_EQ(result.levels.at(1).approx_lis_calls, result.levels.at(0).grid_boxes_evaluated);
  const double forecast = make_plan("basic", given, n).forecast.queries;
  EXPECT_NEAR(std::log2(static_cast<double>(result.queries) / forecast), 0, 2.5);
}

TEST(Forecast, FollowsOverridesOfThePapersFormulas) {
  constexpr Index n = Index{1} << 40;
  const Plan literal = make_plan("basic", {{"preset", "literal"}}, n);
  Settings given = literal.parameters;
  given.set("preset", "paper");
  const Forecast forecast = make_plan("basic", given, n).forecast;
  EXPECT_FALSE(forecast.refusal);
  EXPECT_EQ(forecast.queries, literal.forecast.queries);
  given.set("net_precision", 0.001);
  EXPECT_TRUE(make_plan("basic", given, n).forecast.refusal);
}

}  // namespace
}  // namespace sublis::detail
