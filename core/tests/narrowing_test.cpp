#include "certificates/narrowing.hpp"

#include <gtest/gtest.h>

#include "arrays.hpp"

namespace sublis::detail {
namespace {

/// A run on an array whose LIS is n / 4, in which either bound can be given made-up terms.
struct PlantedNarrowing : testing::Test {
  static constexpr Index size = Index{1} << 36;

  /// Bets on `count` terms that are `even` and `odd` in turn, and cost so many `reads` each.
  void plant(Bound& bound, double even, double odd, Index reads, double count) {
    Source source;
    source.draw = [=, this](Index batch) {
      budget.charge_queries(batch * reads);
      std::vector<double> terms(batch);
      for (double& term : terms) term = drawn++ % 2 == 0 ? even : odd;
      return terms;
    };
    bound.change_source(source);
    while (bound.source().size() < count) bound.draw_and_bet(1e9, Outlook::hopeful);
  }

  /// From an estimate of n / 4, with stages of up to 4e6 reads.
  bool narrow(double width, double tolerance) {
    Narrowing narrowing(bracket, plan, job,
                        {.proved = [=](Range bounds) { return near_both(bounds, width / 2); },
                         .tolerance = [=](double) { return tolerance; },
                         .keeps_estimate = false});
    narrowing.start_from({Random(1), {.estimate = size / 4.0}, plan.parameters});
    return narrowing.run([](double reads) { return reads <= 4e6; });
  }

  Index drawn = 0;
  FunctionOracle<Value (*)(Index)> array{size, [](Index i) -> Value { return i ^ 3; }};
  Budget budget{Limits{}};
  Options options;
  Tally tally;
  Plan plan = make_plan("guided", {}, size);
  Job job{CountingOracle(array, budget), plan.parameters, Random(1), 1, tally};
  Bracket bracket{job.array, options};
};

TEST_F(PlantedNarrowing, DrawsForTheQuickerSideWhereEitherCouldFinish) {
  plant(bracket.kept(), 0, 0.5, 32, 100);
  plant(bracket.lost(), 0.75, 0.75, 1000, 100);
  const double width = 1 - bracket.lost().value() - bracket.kept().value();
  const double terms = bracket.lost().source().size();
  EXPECT_TRUE(narrow(width - 0.005, 0.001));
  EXPECT_EQ(bracket.lost().source().size(), terms);
}

TEST_F(PlantedNarrowing, DoesNotTakeCostlyWalksForQuickerBecauseTheirMeanIsInDoubt) {
  plant(bracket.kept(), 0, 0.5, 100'000, 100);
  plant(bracket.lost(), 0.75, 0.75, 1000, 100);
  const double width = 1 - bracket.lost().value() - bracket.kept().value();
  const double walks = bracket.kept().source().size();
  EXPECT_TRUE(narrow(width - 0.005, 0.001));
  EXPECT_EQ(bracket.kept().source().size(), walks);
}

TEST_F(PlantedNarrowing, ReplacesWalksThatFallFarShortOfTheFirstEstimate) {
  plant(bracket.kept(), 0, 0.2, 10'000, 256);
  EXPECT_TRUE(narrow(0.1, 0.05));
  EXPECT_NEAR(bracket.kept().source().mean(), 0.25, 0.05);
}

}  // namespace
}  // namespace sublis::detail
