#include <gtest/gtest.h>

#include <numeric>

#include "arrays.hpp"
#include "bounds/cantor_design.hpp"
#include "bounds/pilot.hpp"
#include "bounds/tree_design.hpp"
#include "sublis/exact.hpp"

namespace sublis::detail {
namespace {

constexpr Index huge_size = Index{1} << 40;

std::vector<Design> small_designs() {
  return {cantor_design({}), cantor_design(std::array{1, 2, 7, 12}), tree_design(96, 1),
          tree_design(256, 4)};
}

template <class F>
double mean_term(Index n, F function, const Design& design, Index count) {
  const FunctionOracle array(n, function);
  Budget budget({});
  const std::vector<double> terms = draw_terms({array, budget}, design, count, Random(1), 1);
  return std::accumulate(terms.begin(), terms.end(), 0.0) / static_cast<double>(count);
}

/// Rising tiles in which a run of 0.7 lies above one of 0.3, three times within each other. No
/// width is a power of two. The LIS is 0.343 n.
Value nested_runs_at(Index i) {
  Value value = i;
  for (const Index tile : {Index{30'000'000'000}, Index{100'000'000}, Index{200'000}}) {
    value += i % tile < tile / 10 * 7 ? tile / 10 * 3 : -tile / 10 * 7;
  }
  return value;
}

// The whole proof of the upper bound rests on this.
TEST(Designs, GiveEveryIndexTheSameExpectedWeight) {
  constexpr Index n = 3001;
  constexpr Index count = 1500;
  constexpr Index bins = 12;
  for (const std::uint64_t shape : {2, 3, 4, 7}) {
    const Values values = mixed_array(n, shape);
    const SpanOracle<Value> array(values);
    Budget budget({});
    for (const Design& design : small_designs()) {
      std::vector<double> weights(n);
      const Design watched = [&](Term& term, Piece whole) {
        design(term, whole);
        double total = 0;
        Index end = 0;
        for (const Piece& piece : term.pieces) {
          ASSERT_GE(piece.window().begin, std::exchange(end, piece.window().end));
          total += piece.weight();
          for (Index i = piece.window().begin; i < end; ++i) {
            weights[i] += piece.weight() / static_cast<double>(piece.width() * count);
          }
        }
        ASSERT_NEAR(total, 1, 1e-12);
      };
      draw_terms({array, budget}, watched, count, Random(shape), 1);
      // Stretches of the array, and indices that are spread over it.
      std::array<double, 2 * bins> sums{};
      for (Index i = 0; i < n; ++i) {
        sums[i * bins / n] += weights[i];
        sums[bins + i % bins] += weights[i];
      }
      for (const double sum : sums) EXPECT_NEAR(sum * bins, 1, 0.25) << shape;
    }
  }
}

TEST(Designs, HaveAMeanOfAtLeastTheLis) {
  for (std::uint64_t shape = 0; shape < 8; ++shape) {
    for (const Index n : {1, 2, 130, 5000}) {
      const Values values = mixed_array(n, shape);
      const auto lis = static_cast<double>(lis_length(SpanOracle<Value>(values)));
      for (const Design& design : small_designs()) {
        const double mean = mean_term(
            n, [&](Index i) { return values.at(i); }, design, 200);
        EXPECT_GE(mean, lis / static_cast<double>(n) - 0.02) << shape << ' ' << n;
        EXPECT_LE(mean, 1);
      }
    }
  }
}

TEST(TreeDesign, SeesThreeObstaclesWithinEachOther) {
  EXPECT_NEAR(mean_term(huge_size, nested_runs_at, tree_design(1024, 1), 64), 0.343, 0.01);
}

TEST(TreeDesign, SeesThemThroughNoise) {
  const auto noisy = [](Index i) {
    return Random(1).below(i, 5) == 0 ? Random(2).below(i, huge_size) : nested_runs_at(i);
  };
  EXPECT_NEAR(mean_term(huge_size, noisy, tree_design(4096, 1), 32), 0.8 * 0.343, 0.05);
}

TEST(TreeDesign, KeepsTheRunThatOnlyLooksShorter) {
  EXPECT_NEAR(mean_term(huge_size, tiled_decoy_at, tree_design(1024, 1), 64), 0.4, 0.01);
}

TEST(CantorDesign, FindsTheScalesAtWhichHalvesAreSwapped) {
  const auto swapped = [](Index i) { return i ^ (Index{1} << 33) ^ (Index{1} << 17) ^ 2; };
  const FunctionOracle array(huge_size, swapped);
  Budget budget({});
  std::vector<int> scales = scales_by_disorder({array, budget}, 1e5, Random(1));
  scales.resize(3);
  std::ranges::sort(scales);
  EXPECT_EQ(scales, (std::vector{2, 18, 34}));
  EXPECT_EQ(mean_term(huge_size, swapped, cantor_design(scales), 8), 0.125);
}

TEST(CantorDesign, TakesWholePagesWhereAllScalesAreAlike) {
  const FunctionOracle array(huge_size, [](Index i) { return Random(1).bits(i); });
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    Budget budget({});
    const std::vector<int> scales = scales_by_disorder({array, budget}, 1e5, Random(seed));
    EXPECT_EQ(std::ranges::count_if(std::span(scales).first(11), [](int s) { return s <= 9; }), 9);
  }
}

TEST(Pilot, ChoosesADesignThatFitsTheArray) {
  const auto mean_of_choice = [](auto function) {
    const FunctionOracle array(huge_size, function);
    Budget budget({});
    const PilotBrief effort{.reads = 2e6, .goal = 1, .tolerance = 0.05, .risk = 0.025};
    const ChosenDesign chosen = choose_design({array, budget}, effort, {}, Random(1), 1).value();
    EXPECT_LT(budget.queries(), 0.75 * effort.reads);
    return mean_term(huge_size, function, chosen.design, 32);
  };
  EXPECT_NEAR(mean_of_choice(nested_runs_at), 0.343, 0.015);
  // Two lines, each false in every other patch: a chain cannot change lines at each patch.
  EXPECT_NEAR(mean_of_choice([](Index i) {
                const bool is_false = (i >> 20 & 1) == (i & 1);
                return (is_false ? i ^ 0xffe : i) + ((i & 1) << 30);
              }),
              0.25, 0.03);
}

TEST(Pilot, SeldomGivesUpASteadyDesignForOneThatIsLucky) {
  // Half of the tiles fall, so a term within one tile is 0 or 1. A steady term spans many.
  const FunctionOracle tiles(
      huge_size, [](Index i) { return Random(i >> 20).below(0, 2) == 0 ? i ^ 0xfffff : i; });
  const Design steady = cantor_design(std::array{1, 2, 3, 4, 5, 30, 31, 32, 33, 34});
  const PilotBrief effort{.reads = 4e5, .goal = 1, .tolerance = 0.05, .risk = 0.025};
  int changes = 0;
  for (int seed = 0; seed < 40; ++seed) {
    Budget budget({});
    changes += choose_design({tiles, budget}, effort, steady, Random(seed), 1) ? 1 : 0;
  }
  EXPECT_LE(changes, 5);
}

TEST(Pilot, StopsAtTheFirstDesignThatReachesItsGoal) {
  const FunctionOracle pairs(huge_size, [](Index i) { return i ^ 1; });
  const auto reads_for = [&](double goal) {
    Budget budget({});
    const PilotBrief effort{.reads = 2e6, .goal = goal, .tolerance = 0.05, .risk = 0.025};
    EXPECT_EQ(choose_design({pairs, budget}, effort, {}, Random(1), 1).value().losses.mean(), 0.5);
    return budget.queries();
  };
  EXPECT_LT(10 * reads_for(0.45), reads_for(0.55));
}

TEST(Pilot, ChoosesADesignThatWouldSeeDisorderTooRareForItsRace) {
  constexpr Index run = Index{1} << 24;
  const FunctionOracle sorted(huge_size, [](Index i) { return i; });
  Budget budget({});
  const PilotBrief effort{.reads = 4e6, .goal = 1, .tolerance = 1e-3, .risk = 0.025};
  const ChosenDesign chosen = choose_design({sorted, budget}, effort, {}, Random(1), 1).value();
  const auto clumped = [](Index i) { return i / run % 64 < 2 ? i ^ run : i; };
  EXPECT_NEAR(1 - mean_term(huge_size, clumped, chosen.design, 1000), 1.0 / 64, 0.007);
}

}  // namespace
}  // namespace sublis::detail
