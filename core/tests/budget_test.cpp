#include <gmock/gmock.h>

#include "arrays.hpp"
#include "sublis/classifier.hpp"
#include "sublis/detail/diagnosis.hpp"
#include "sublis/exact.hpp"

namespace sublis::detail {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr Index budgeted_size = Index{1} << 40;

Value falling_fives_at(Index i) { return i - 2 * (i % 5); }

Result on_budget(const Oracle& array, const std::string& name, double budget,
                 Options options = {}) {
  options.algorithm = name;
  options.parameters.set("query_budget", budget);
  return estimate(array, options);
}

std::vector<std::string> names_with_a_budget() {
  std::vector<std::string> names;
  for (const Algorithm& algorithm : algorithms()) {
    if (std::ranges::count(algorithm.parameters, "query_budget", &Parameter::name) > 0)
      names.push_back(algorithm.name);
  }
  return names;
}

TEST(QueryBudget, IsAParameterOfEveryAlgorithmThatSamples) {
  EXPECT_THAT(names_with_a_budget(), testing::UnorderedElementsAre(
                                         "basic", "improved", "guided", "zoom", "naive_sample",
                                         "proximity", "binary_search", "few_values", "distance"));
}

TEST(QueryBudget, IsNeverPassedWhateverElseIsAsked) {
  const FunctionOracle array(budgeted_size, [](Index i) { return (i >> 35) - (i & 1) * 3; });
  const std::vector<Options> questions = {{},
                                          {.parameters = {{"repeats", 3}}},
                                          {.interval = true},
                                          {.threads = 3},
                                          {.order = Order::increasing}};
  for (const std::string& name : names_with_a_budget()) {
    for (const double budget : {1000, 2500, 40'000}) {
      for (Options options : questions) {
        // Without ties there are many values.
        if (name == "few_values" && options.order == Order::increasing) continue;
        options.limits.queries = budget;
        const Spy spy(array);
        const Result result = on_budget(spy, name, budget, options);
        EXPECT_LE(spy.reads(), budget) << name;
        EXPECT_EQ(spy.reads(), result.queries + (result.interval ? result.interval->queries : 0));
        EXPECT_EQ(result.parameters.real("query_budget"), budget);
      }
    }
  }
}

TEST(QueryBudget, OfAThousandReadsSeesASortedArrayOfAnyLength) {
  for (const Index n : {Index{1}, Index{999}, Index{5000}, budgeted_size, max_size}) {
    const FunctionOracle array(n, [](Index i) { return i >> 45; });
    for (const std::string& name : names_with_a_budget()) {
      // The one or two walks of `zoom` go by the links of small samples, which differ in width.
      EXPECT_NEAR(on_budget(array, name, 1000).estimate / static_cast<double>(n), 1,
                  name == "zoom" ? 0.5 : 0)
          << name;
    }
  }
}

TEST(QueryBudget, BuysASmallerErrorTheLargerItIs) {
  const FunctionOracle array(budgeted_size, tiled_decoy_at);
  for (const char* name : {"basic", "improved", "guided"}) {
    std::vector<double> errors;
    for (const double budget : {1e3, 2e4, 4e5}) {
      double sum = 0;
      for (std::uint64_t seed = 0; seed < 8; ++seed) {
        const Result result = on_budget(array, name, budget, {.seed = seed});
        sum += std::fabs(result.estimate / budgeted_size - 0.4);
        EXPECT_GT(result.queries, budget / 2);
      }
      errors.push_back(sum / 8);
    }
    EXPECT_LT(errors[1], errors[0]) << name;
    EXPECT_LT(errors[2], std::min(errors[1], 0.02)) << name;
  }
}

TEST(QueryBudget, GivesTheSameEstimateOnAnyNumberOfThreads) {
  const FunctionOracle array(budgeted_size, tiled_decoy_at);
  for (const char* name : {"guided", "zoom", "distance"}) {
    for (const double budget : {1e3, 7e3, 3e4, 2e5}) {
      EXPECT_EQ(on_budget(array, name, budget, {.threads = 4}).estimate,
                on_budget(array, name, budget).estimate);
    }
  }
}

TEST(QueryBudget, ThatCoversTheArrayLeavesNoError) {
  const Values values = mixed_array(20'000, 5);
  const SpanOracle<Value> array(values);
  const Result result = on_budget(array, "guided", 1e6);
  EXPECT_EQ(result.estimate, lis_length(array));
  EXPECT_EQ(result.queries, 20'000);
}

TEST(QueryBudget, KeepsThePapersScoringAndEndsItsTheorem) {
  const FunctionOracle array(budgeted_size, [](Index i) { return i ^ 1; });
  const Result result = on_budget(array, "basic", 3e5, {.parameters = {{"preset", "literal"}}});
  EXPECT_NEAR(result.estimate / budgeted_size, 0.5, 0.2);
  EXPECT_GT(result.levels.front().queries.classify, 0);

  const auto covers = [](double budget) {
    const Settings given = {{"preset", "paper"}, {"query_budget", budget}};
    return make_plan("improved", given, 100).forecast.theorem.covers;
  };
  EXPECT_FALSE(covers(1e9));
  EXPECT_TRUE(covers(1e100));
}

TEST(QueryBudget, HoldsAProofTooAndOnlyTheDefaultAnswerFailsForIt) {
  const FunctionOracle array(budgeted_size, falling_fives_at);
  EXPECT_TRUE(on_budget(array, "auto", 1e7).certified);
  const Spy spy(array);
  const Result unproved = on_budget(spy, "guided", 5000, {.certify = true});
  EXPECT_FALSE(unproved.certified);
  EXPECT_NEAR(unproved.estimate / budgeted_size, 0.2, 0.05);
  EXPECT_LE(spy.reads(), 5000);
  EXPECT_THROW(on_budget(array, "auto", 5000), LimitExceeded);

  const FunctionOracle small(10'000, falling_fives_at);
  EXPECT_EQ(on_budget(small, "auto", 10'000).algorithm, "exact");
  const Spy small_spy(small);
  EXPECT_THROW(on_budget(small_spy, "auto", 9999), LimitExceeded);
  EXPECT_LE(small_spy.reads(), 9999);
}

TEST(QueryBudget, LeavesAnIntervalThatHoldsTheLis) {
  const FunctionOracle array(budgeted_size, falling_fives_at);
  const Interval interval = on_budget(array, "guided", 2e6, {.interval = true}).interval.value();
  EXPECT_THAT(interval.lower / budgeted_size, testing::AllOf(testing::Gt(0.15), testing::Le(0.2)));
  EXPECT_THAT(interval.upper / budgeted_size, testing::AllOf(testing::Ge(0.2), testing::Lt(0.3)));
}

TEST(QueryBudget, WidensTheRangeOfADistanceThatItCutsShort) {
  const FunctionOracle array(budgeted_size, [](Index i) { return i % 1000 == 999 ? 0 : i; });
  const Distance none = on_budget(array, "distance", 1000).distance.value();
  EXPECT_EQ(none.upper - none.lower, 1);
  const Distance rough = on_budget(array, "distance", 1e6).distance.value();
  EXPECT_LE(rough.lower, 0.001);
  EXPECT_THAT(rough.upper, testing::AllOf(testing::Gt(0.0012), testing::Lt(0.1)));
}

TEST(QueryBudget, IsDiagnosedAtTheEffortThatItReached) {
  const Values values = mixed_array(1 << 18, 5);
  const Options options{.algorithm = "guided", .parameters = {{"query_budget", 1000}}};
  const auto lost = [&](const Options& asked) {
    Diagnosis diagnosis;
    inspected_estimate(SpanOracle<Value>(values), asked, {.diagnosis = &diagnosis});
    return diagnosis.total[Cause::splitter] + diagnosis.total[Cause::grid] +
           diagnosis.total[Cause::given_up];
  };
  EXPECT_NE(lost(options), lost({.algorithm = "guided"}));
}

TEST(QueryBudget, IsRefusedWhereItCannotBeKept) {
  const Values wide = {Box().high, Box().low, 0, 1};
  const FunctionOracle array(4000, [&](Index i) { return wide[i % 4]; });
  const Spy spy(array);
  EXPECT_THAT([&] { on_budget(spy, "guided", 1000, {.order = Order::increasing}); },
              ThrowsMessage<InputError>(HasSubstr("cannot serve the order")));
  EXPECT_LE(spy.reads(), 1000);
  EXPECT_THAT([&] { on_budget(array, "guided", 200, {.order = Order::increasing}); },
              ThrowsMessage<InputError>(HasSubstr("must be above 256")));
  const Options options{.algorithm = "guided", .parameters = {{"query_budget", 1e4}}};
  EXPECT_THAT([&] { sublis::Classifier(array, options); },
              ThrowsMessage<InputError>(HasSubstr("query_budget")));
}

}  // namespace
}  // namespace sublis::detail
