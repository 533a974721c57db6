// The short cuts of the practical preset: each saves reads on a plain array, and is not taken on
// one that only looks plain.

#include <gtest/gtest.h>

#include "arrays.hpp"
#include "procedures/paper/grid_chain.hpp"
#include "procedures/practical/lines/spot_check.hpp"
#include "procedures/practical/splitter/survey.hpp"

namespace sublis::detail {
namespace {

constexpr Index ample = Index{1} << 32;

/// Rising tiles of 2^`bits` elements, whose two halves are swapped.
Value swapped_halves(Index i, int bits) { return i ^ (Index{1} << (bits - 1)); }

/// Two lines far apart. The lower has `share` of the elements, and falls in blocks of `block`.
auto two_lines(double share, Index block) {
  return FunctionOracle(
      ample, [=](Index i) { return Random(7).unit(i) < share ? i ^ (block - 1) : i + ample / 2; });
}

Findings check_of(const Oracle& array) {
  Bench bench(array, "guided", {}, 1);
  std::vector<Spot> spots;
  for (Index k = 0; k < 100; ++k) {
    const Index index = Random(3).below(k, array.size());
    spots.push_back({{index, bench.worker().array.at(index)}, Box::universe(array.size())});
  }
  std::int64_t queries = 0;
  const Findings findings = spot_check(bench.worker(), spots, Random(1), queries);
  EXPECT_EQ(queries + 100, bench.budget.queries());
  return findings;
}

Index violated_between(const Findings& findings, int low, int high) {
  Index sum = 0;
  for (int scale = low; scale < high; ++scale) sum += findings.violated_at[scale];
  return sum;
}

TEST(SpotCheck, NamesTheScaleOfTheDisorder) {
  EXPECT_EQ(check_of(FunctionOracle(ample, [](Index i) { return i / 3; })).in_order, 100);
  const Findings pairs = check_of(FunctionOracle(ample, [](Index i) { return i ^ 1; }));
  EXPECT_EQ(pairs.violated_at[0], 100);
  EXPECT_EQ(violated_between(pairs, 1, 52), 0);
  const Findings tiles =
      check_of(FunctionOracle(ample, [](Index i) { return swapped_halves(i, 20); }));
  EXPECT_GT(violated_between(tiles, 17, 20), 80);
  EXPECT_EQ(violated_between(tiles, 0, 15) + violated_between(tiles, 20, 52), 0);
}

TEST(SpotCheck, FollowsASparseLineAmongOthers) {
  const Findings findings = check_of(two_lines(0.1, 256));
  EXPECT_GT(violated_between(findings, 0, 8), 10);
  EXPECT_EQ(violated_between(findings, 8, 20), 0);
}

TEST(SpotCheck, CountsNothingForAPointOnNoLine) {
  const Findings findings =
      check_of(FunctionOracle(ample, [](Index i) { return Random(1).below(i, ample); }));
  EXPECT_EQ(violated_between(findings, 0, 52), 0);
  EXPECT_EQ(findings.in_order, 0);
}

TEST(Survey, CallsNoBoxCalmThatABlindCutWouldHarm) {
  const FunctionOracle array(ample, [](Index i) { return swapped_halves(i, 20); });
  Bench bench(array, "guided", {}, 1);
  for (int bits = 18; bits <= 24; ++bits)
    EXPECT_EQ(calm_halvings(bench.worker(), Index{1} << bits), 0) << bits;
  EXPECT_EQ(calm_halvings(bench.worker(), 1 << 12), 13);
  EXPECT_NEAR(calm_halvings(bench.worker(), ample), 7, 1);
}

TEST(Survey, SavesMostOfTheSplittersReadsAndLosesNothing) {
  const auto reads = [](Index points) {
    const Result result =
        estimate(Index{1} << 48, [](Index i) { return i ^ 1; },
                 {.algorithm = "guided", .parameters = {{"survey_points", points}}});
    EXPECT_NEAR(result.estimate / 0x1p48, 0.5, 1e-3);
    return result.levels.front().queries.find_splitter;
  };
  EXPECT_LT(4 * reads(128), reads(0));
}

// A splitter on the false line would shut the true one out, and 16 points often miss that line.
TEST(Survey, LeavesTheFullSampleWhereAFaintRivalRuns) {
  const FunctionOracle array(
      ample, [](Index i) { return Random(7).unit(i) < 0.9 ? i ^ 255 : i + (1 << 20); });
  for (std::uint64_t seed = 1; seed <= 2; ++seed) {
    EXPECT_NEAR(estimate(array, {.algorithm = "guided", .seed = seed}).estimate / ample, 0.1, 0.03)
        << seed;
  }
}

/// What GridChain does with the whole array, as if that were one box among many.
struct TopGrid {
  TopGrid(const Oracle& array, Settings given = {}, std::uint64_t seed = 1)
      : bench(array, "guided", lonely(std::move(given)), seed),
        chain(grid_chain(bench.worker(), bench.root())),
        probes(bench.worker().tally[bench.root().level].grid_boxes_evaluated) {}

  static Settings lonely(Settings given) {
    given.set("top_grid_samples", 2048);
    if (!given.contains("inner_scale")) given.set("inner_scale", 0);
    return given;
  }

  [[nodiscard]] Corner middle() const { return chain.corners[chain.corners.size() / 2]; }

  Bench bench;
  GridChain chain;
  std::int64_t probes;
};

TEST(ChainCheck, SparesATrueLeaderItsContest) {
  const auto array = two_lines(0.7, 1);
  EXPECT_EQ(TopGrid(array).probes, 0);
  EXPECT_GT(TopGrid(array, {{"chain_check", 0}}).probes, 3);
}

TEST(ChainCheck, FailsALeaderThatFallsAtAnyOneScale) {
  for (const int bits : {1, 5, 12, 18}) {
    const FunctionOracle array(ample, [bits](Index i) {
      return Random(7).unit(i) < 0.6 ? swapped_halves(i, bits) : i + ample / 2;
    });
    for (std::uint64_t seed = 1; seed <= 5; ++seed)
      EXPECT_GT(TopGrid(array, {}, seed).probes, 0) << bits;
  }
}

TEST(ChainCheck, StandsForTheProbesOfATrueChallenger) {
  const auto array = two_lines(0.6, 256);
  const TopGrid checked(array, {{"inner_scale", 0.5}});
  const TopGrid probed(array, {{"inner_scale", 0.5}, {"chain_check", 0}});
  EXPECT_GT(checked.middle().value, checked.middle().cut);
  EXPECT_LT(3 * checked.probes, probed.probes);
}

TEST(FirstGridSample, IsEnoughForAPlainLeadAndNotForADeadHeat) {
  EXPECT_EQ(TopGrid(two_lines(0.8, 1)).chain.sample_size, 512);
  EXPECT_EQ(TopGrid(two_lines(0.5, 1)).chain.sample_size, 2048);
  EXPECT_EQ(TopGrid(two_lines(0.8, 1), {{"first_grid_share", 1}}).chain.sample_size, 2048);
}

// In a coarse sample the two lines seem to leave openings between them.
TEST(FirstGridSample, IsNotEnoughForLinesThatRunClose) {
  const FunctionOracle array(ample, [](Index i) { return i + (i % 2 << 25); });
  for (std::uint64_t seed = 1; seed <= 5; ++seed)
    EXPECT_EQ(TopGrid(array, {}, seed).chain.sample_size, 2048);
}

TEST(Sharpen, MovesFreeCutsToWithinAFractionOfAStratumOfTheBorder) {
  constexpr int bits = 27;
  constexpr Index stratum = ample / 512;
  const FunctionOracle array(ample, [](Index i) { return swapped_halves(i, bits); });
  const TopGrid grid(array);
  ASSERT_EQ(grid.chain.sample_size, 512);
  ASSERT_EQ(grid.chain.corners.size(), 8U);
  for (const Corner corner : grid.chain.corners.first(7)) {
    const Index border = (corner.cut + stratum) >> bits << bits;
    EXPECT_LT(std::abs(corner.cut - border), stratum / 4);
    EXPECT_LT(std::abs(corner.value - border), stratum / 4);
  }
}

// The line has every element up to 0.3 n, and every second one from there on.
TEST(ChainBoxes, AreCutAndWeighedWhereTheLineThinsOut) {
  constexpr Index change = ample * 3 / 10;
  const FunctionOracle array(ample, [](Index i) { return i < change || i % 2 == 0 ? i : -i; });
  const TopGrid grid(array);
  Index begin = 0;
  Index nearest = ample;
  for (std::size_t k = 0; k < grid.chain.corners.size(); ++k) {
    const Index end = grid.chain.corners[k].cut;
    const double density = grid.chain.weights[k] * ample / 512 / static_cast<double>(end - begin);
    const bool is_near = std::abs((begin + end) / 2 - change) < ample / 64;
    if (!is_near) {
      EXPECT_NEAR(density, begin + end < 2 * change ? 1 : 0.5, 0.1) << k;
    }
    nearest = std::min(nearest, std::abs(end - change));
    begin = end;
  }
  EXPECT_LT(nearest, ample / 100);
}

TEST(TopSample, GivesASortedArrayItsWholeLength) {
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    EXPECT_EQ(
        estimate(Index{1} << 50, [](Index i) { return i; }, {.algorithm = "guided", .seed = seed})
            .estimate,
        0x1p50);
  }
}

TEST(TopSample, AimsLowerWhileTheRunIsCheap) {
  const FunctionOracle array(Index{1} << 24,
                             [](Index i) { return Random(1).unit(i) < 0.5 ? i : -i; });
  const Result result = estimate(
      array,
      {.algorithm = "guided", .parameters = {{"width_threshold", 128}, {"exact_width", 128}}});
  // The first 64 walks have a standard error of about 0.007, which meets the target.
  EXPECT_GT(result.levels.front().narrow_boxes, 90);
  EXPECT_LT(result.queries, 5e5);
}

}  // namespace
}  // namespace sublis::detail
