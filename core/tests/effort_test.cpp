// The practical preset spends its reads where the evidence is in doubt.

#include <gtest/gtest.h>

#include <string_view>

#include "arrays.hpp"
#include "procedures/paper/classify.hpp"
#include "procedures/paper/grid_chain.hpp"
#include "procedures/paper/terminal_box.hpp"
#include "procedures/practical/contest/care.hpp"
#include "sublis/exact.hpp"

namespace sublis::detail {
namespace {

constexpr Index vast = Index{1} << 32;

/// A line of which a share `truth` of the patches rise. The others fall in blocks of 64.
Value patchy(Index i, double truth, int patch_bits = 16, std::uint64_t line = 0) {
  return Random(line).unit(i >> patch_bits) < truth ? i : i ^ 63;
}

/// Two such lines, far apart. The lower one has `share` of the elements.
auto rival_lines(double share, double lower_truth, double upper_truth) {
  return FunctionOracle(vast, [=](Index i) {
    return Random(7).unit(i) < share ? patchy(i, lower_truth)
                                     : patchy(i, upper_truth, 16, 1) + vast / 4;
  });
}

/// Rising tiles with 2^`bits` elements for each letter of `runs`. A t is true and an f is false,
/// and the capitals lie above the small letters.
Value runs_at(Index i, std::string_view runs, int bits) {
  const Index tile = std::ssize(runs) << bits;
  const char run = runs[i % tile >> bits];
  const Index band = i / tile * 2 + (run == 'T' || run == 'F' ? 1 : 0);
  return (run == 't' || run == 'T' ? i : i ^ 63) + band * tile;
}

double share_found(const Oracle& array, const char* name, const Settings& given,
                   std::uint64_t seed) {
  return estimate(array, {.algorithm = name, .parameters = given, .seed = seed}).estimate /
         static_cast<double>(array.size());
}

/// What GridChain does with the whole array as its terminal box, over a few seeds.
LevelStatistics top_grids(const Oracle& array, const Settings& given = {}) {
  Tally sum;
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    Bench bench(array, "guided", given, seed);
    grid_chain(bench.worker(), bench.root());
    sum.add(bench.classifier.tally());
  }
  return sum[tuning_of("guided", given, vast).levels];
}

TEST(Contest, KeepsALineThatIsOnlyPartlyTrue) {
  const auto array = rival_lines(0.55, 0, 0.5);
  for (const char* name : {"basic", "improved", "guided"}) {
    for (std::uint64_t seed = 1; seed <= 2; ++seed) {
      EXPECT_NEAR(share_found(array, name, {{"samples", 64}}, seed), 0.233, 0.03) << name;
    }
  }
}

TEST(Contest, ProbesACloseRaceMoreThanAPlainOne) {
  const Settings lonely = {{"inner_scale", 0}};
  const auto plain = top_grids(rival_lines(0.9, 1, 1), lonely).grid_boxes_evaluated;
  EXPECT_LE(plain, 4 * 3);
  EXPECT_GT(top_grids(rival_lines(0.5, 0.5, 0.5), lonely).grid_boxes_evaluated, 10 * plain);
}

TEST(Contest, EachOfItsParametersMovesItsEffort) {
  const auto array = rival_lines(0.5, 0.5, 0.5);
  const auto probes = [&](const char* name, Setting value) {
    Settings given = {{"inner_scale", 0}, {"contest_error", 0.015}};
    given.set(name, std::move(value));
    return top_grids(array, given).grid_boxes_evaluated;
  };
  const auto usual = probes("inner_scale", 0);
  EXPECT_GT(probes("inner_scale", 0.08), 2 * usual);
  EXPECT_LT(probes("contest_error", 0.1), usual / 2);
  EXPECT_LT(probes("contest_queries", 1000), usual / 2);
  EXPECT_EQ(probes("grid_rounds", 0), 0);
}

// The second challenger shares its first half with the first, which was refuted.
TEST(Contest, DoesNotJudgeNewPointsByTheProbesOfOthers) {
  const FunctionOracle array(vast, [](Index i) {
    const double draw = Random(7).unit(i);
    if (draw < 0.4) return (i ^ 63) + 2 * vast;
    const bool is_true = draw > 0.75 && i >= vast / 2;
    return is_true ? i + vast / 4 : i ^ 63;
  });
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    EXPECT_NEAR(share_found(array, "guided", {{"samples", 64}}, seed), 0.133, 0.03);
  }
}

// The best chain takes the short run from a loser whose probes may all fall on its false part.
TEST(Contest, TakesATrueRunFromAChainThatLost) {
  const FunctionOracle array(vast, [](Index i) { return runs_at(i, "FFFFFFttttTfffff", 22); });
  EXPECT_NEAR(share_found(array, "guided", {{"samples", 64}}, 1), 5.0 / 16, 0.025);
}

// Both chains that the sample shows are about half true, and the best joins a run of each.
TEST(Contest, WeighsEachRunOfAChainByItsOwnProbes) {
  const FunctionOracle array(
      Index{28} << 28, [](Index i) { return runs_at(i, "FFFFFFFFtttttttTTTTTfffffftt", 20); });
  EXPECT_NEAR(share_found(array, "guided", {}, 1), 12.0 / 28, 0.03);
}

// A far line bars any cut between the tiles, so each side has few sampled points. Probes that
// reached only forward would make too much of the true end of the longer side.
TEST(Contest, AProbeFavoursNeitherEndOfASide) {
  const FunctionOracle array(Index{900} << 26, [](Index i) {
    const Value far_below = 3 * (i ^ 63) - (Index{216} << 26);
    return Random(7).unit(i) < 1.0 / 9 ? far_below : runs_at(i, "FFFFTTttt", 26);
  });
  for (std::uint64_t seed = 1; seed <= 2; ++seed) {
    EXPECT_NEAR(share_found(array, "guided", {}, seed), 8.0 / 27, 0.03) << seed;
  }
}

// The longest chain is true in one short run, and its first probe may fall just there.
TEST(Contest, OneLuckyProbeDoesNotKeepOutAnUntriedRival) {
  const FunctionOracle array(Index{25} << 32, [](Index i) {
    return Random(7).unit(i) < 0.5 ? -i : runs_at(i, "TTTffffffTTTTTTtttfffffff", 20);
  });
  for (std::uint64_t seed = 1; seed <= 2; ++seed) {
    EXPECT_NEAR(share_found(array, "guided", {}, seed), 0.18, 0.025) << seed;
  }
}

// The densest line is true in patches, and a lucky probe of it is enough to beat the false one.
TEST(Contest, CallsUpAShorterTrueLineAfterALuckyWin) {
  const FunctionOracle array(vast, [](Index i) {
    const Index line = Random(7).below(i, 20);
    if (line < 8) return patchy(i, 0.3, 22) + 4 * vast;
    return line < 15 ? (i ^ 4095) + 2 * vast : i;
  });
  int wins_of_the_true_line = 0;
  for (std::uint64_t seed = 1; seed <= 100; ++seed) {
    Bench bench(array, "guided", {{"inner_scale", 0}}, seed);
    const std::span<const Corner> corners = grid_chain(bench.worker(), bench.root()).corners;
    wins_of_the_true_line += corners[corners.size() / 2].value < vast ? 1 : 0;
  }
  EXPECT_GE(wins_of_the_true_line, 85);
}

// At each of four scales, a false line has a little more of the points than all that lies below it.
TEST(Contest, FindsAFaintLineBehindNestedDecoys) {
  const FunctionOracle array(Index{1} << 48, [](Index i) {
    for (int depth = 0; depth < 4; ++depth) {
      if (Random(depth).unit(i) < 0.51) return (i ^ 255) + (Index{1} << (46 - 10 * depth));
    }
    return i;
  });
  EXPECT_NEAR(share_found(array, "guided", {{"samples", 16}, {"max_samples", 16}}, 1), 0.058,
              0.035);
}

// A probe has its corners on the dense false line, so a narrow one cuts off much of the true line
// beside it. The rival further off holds a fifth less, and would then win.
TEST(Contest, AProbeIsWideEnoughToCreditATrueLineBesideIt) {
  constexpr Index size = Index{1} << 44;
  const FunctionOracle array(size, [](Index i) {
    const Index line = Random(7).below(i, 17);
    if (line < 4) return i;
    if (line < 13) return (i ^ ((1 << 25) - 1)) + (Index{7} << 26);
    return i + 2 - 2 * (i % 3) + (Index{7} << 31);
  });
  const Settings few = {{"samples", 64}, {"max_samples", 64}};
  for (std::uint64_t seed = 1; seed <= 2; ++seed) {
    EXPECT_NEAR(share_found(array, "guided", few, seed), 4.0 / 17, 0.03) << seed;
  }
}

/// Four false lines, and below them a true one with a twelfth of the elements and the values i.
Value behind_four_false(Index i) {
  const Index line = Random(7).below(i, 12) * 4 / 11;
  return (line == 4 ? i : i ^ 4095) + (4 - line) * (vast / 2);
}

TEST(Contest, TriesAFaintLineThoughFalseOnesHaveUsedUpItsReads) {
  const FunctionOracle array(vast, behind_four_false);
  const Settings hasty = {{"samples", 64}, {"inner_scale", 0}, {"contest_queries", 1000}};
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    EXPECT_GT(share_found(array, "guided", hasty, seed), 1.0 / 24) << seed;
  }
}

// A probe is rough, and this one has next to no reads. It still follows the true line about half
// of the way, and the contest around it has further probes.
TEST(Contest, TriesAFaintLineWithinAProbeToo) {
  const FunctionOracle array(vast, behind_four_false);
  Index on_the_true_line = 0;
  Index all = 0;
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    Bench bench(array, "guided", {{"inner_scale", 0}, {"contest_queries", 1000}}, seed);
    Worker prober = bench.worker().with(probe_effort(bench.worker()));
    for (const Corner corner : grid_chain(prober, bench.root()).corners) {
      on_the_true_line += corner.value == corner.cut - 1 ? 1 : 0;
      ++all;
    }
  }
  EXPECT_GT(3 * on_the_true_line, all);
}

// A sample shows the false line as long, rising runs and wide, falling blocks. A chain may take any
// one point of such a block, so the holder never runs out of challengers that are nearly itself.
TEST(Contest, SlightVariationsOfTheHolderDoNotKeepOutARival) {
  const FunctionOracle array(vast, [](Index i) {
    if (Random(7).unit(i) < 0.25) return i + vast;
    return i % (vast / 32) < vast / 128 ? i ^ (vast / 256 - 1) : i ^ 4095;
  });
  for (const int rounds : {2, 20}) {
    EXPECT_NEAR(share_found(array, "guided", {{"samples", 256}, {"grid_rounds", rounds}}, 1), 0.25,
                0.025);
  }
}

// Either line alone holds 0.25 n. A chain that changes to whichever is true holds 0.5 n.
TEST(Contest, ChangesLinesWhereEachIsTrueInItsOwnPlaces) {
  const FunctionOracle array(vast, [](Index i) {
    const bool upper = Random(7).unit(i) < 0.5;
    return (upper == ((i >> 28) % 2 == 0) ? i : i ^ 63) + (upper ? Index{1} << 24 : 0);
  });
  EXPECT_NEAR(share_found(array, "guided", {{"samples", 64}}, 1), 0.49, 0.04);
}

TEST(LazyGrid, CutsBetweenTilesWithoutAContestEvenUnderNoise) {
  constexpr Index size = Index{1} << 26;
  for (const double noise : {0.0, 0.1}) {
    const FunctionOracle array(size, [noise](Index i) {
      return Random(1).unit(i) < noise ? Random(2).below(i, size) : tiled_decoy_at(i);
    });
    Bench bench(array, "basic", {}, 1);
    const GridChain& chain = grid_chain(bench.worker(), bench.root());
    EXPECT_EQ(chain.level, bench.root().level);
    EXPECT_EQ(bench.worker().tally[chain.level].grid_boxes_evaluated, 0);
    EXPECT_GE(chain.corners.size(), 8U);
    for (const Corner corner : chain.corners) {
      const Index past_a_tile = (corner.cut + (1 << 15)) % (1 << 20);
      EXPECT_LT(past_a_tile, 1 << 16) << corner.cut;
    }
  }
}

TEST(LazyGrid, GivesUpABarrenBoxOnASmallSample) {
  const FunctionOracle array(vast, [](Index i) { return -i; });
  const Settings lonely = {{"top_grid_samples", 2048}};
  EXPECT_EQ(top_grids(array, lonely).queries.build_grid, 4 * 2048 / 4);
}

TEST(SharedSplitter, ASecondSampleRefutesWhatTheFirstPassedByLuck) {
  const FunctionOracle array(vast,
                             [](Index i) { return Random(7).unit(i) < 0.85 ? i : i + vast / 8; });
  const auto splits = [&](const Settings& given) {
    int count = 0;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
      Bench bench(array, "basic", given, seed);
      count += split_box(bench.worker(), bench.root()) != nullptr ? 1 : 0;
    }
    return count;
  };
  EXPECT_GT(splits({{"splitter_check", 0}}), 20);
  EXPECT_LT(splits({}), 5);
}

TEST(SharedSplitter, ASampleInOrderServesSeveralHalvings) {
  const auto queries = [](int halvings) {
    const Result result =
        estimate(vast, [](Index i) { return i; },
                 {.algorithm = "basic",
                  .parameters = {{"splitter_halvings", halvings}, {"survey_points", 0}}});
    EXPECT_NEAR(result.estimate / vast, 1, 1e-3);
    return static_cast<double>(result.levels.front().queries.find_splitter);
  };
  EXPECT_NEAR(queries(2) / queries(1), 0.5, 0.05);
}

/// `guided` on an array whose walks score n or n / 2, with `top_queries` reads for its top sample.
Result with_top_queries(double top_queries, const Settings& given, int threads = 1) {
  const FunctionOracle array(vast,
                             [](Index i) { return Random(1).unit(i >> 16) < 0.5 ? i : i ^ 1; });
  Tuning tuning = tuning_of("guided", given, vast);
  tuning.top_queries = top_queries;
  Budget budget({});
  Classifier classifier({array, budget}, tuning, Random(1).fork(0), threads);
  const double length = classifier.estimate();
  return {.estimate = length, .queries = budget.queries(), .levels = classifier.tally().report()};
}

TEST(TopSample, GrowsWithTheVarianceUntilTheBudgetIsSpent) {
  const auto run = [&](double budget, int threads = 1) {
    return with_top_queries(budget, {{"samples", 256}, {"standard_error", 1e-3}}, threads);
  };
  const auto walks = [](const Result& result) { return result.levels.front().classify_calls; };
  EXPECT_EQ(walks(run(1e9)), 16 * 256);
  EXPECT_EQ(walks(run(1)), 256 / 4);
  const Result held = run(1e6);
  EXPECT_NEAR(static_cast<double>(held.queries), 1e6, 2e5);
  EXPECT_NEAR(held.estimate / vast, 0.75, 0.04);
  EXPECT_EQ(run(1e6, 3).estimate, held.estimate);
}

TEST(TopSample, SpendsItsWholeBudgetOnlyOnAMeanFarFromPrecise) {
  const auto queries = [&](double standard_error) {
    const Settings given = {
        {"samples", 128}, {"standard_error", standard_error}, {"survey_points", 0}};
    return static_cast<double>(with_top_queries(3e6, given).queries);
  };
  // A third of the budget brings the standard error to about 0.015.
  EXPECT_NEAR(queries(0.008), 1e6, 2e5);
  EXPECT_NEAR(queries(0.002), 3e6, 5e5);
}

// Large enough for every step of the practical preset, and small enough to classify whole.
TEST(PracticalGoodSet, IsIncreasingAndAFunctionOfTheSeed) {
  constexpr Index size = 1 << 15;
  const Settings given = {{"delta", 0.1}, {"width_threshold", 16}, {"exact_width", 32}};
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    Values values = mixed_array(size, seed + 2);
    for (Index i = 0; i < size; ++i) {
      const Index line = Random(seed).below(i, 3);
      if (seed % 2 == 0) values[i] = patchy(i, 0.5, 9, line) + line * (Index{64} << seed);
    }
    const SpanOracle<Value> array(values);
    Bench bench(array, seed < 4 ? "guided" : "improved", given, seed);
    Values good;
    for (Index i = 0; i < size; ++i) {
      const bool is_good = classify(bench.worker(), bench.root(), i);
      if (is_good) good.push_back(values[i]);
      if (i % 8191 != 0) continue;
      Node fresh = bench.root().blank();
      EXPECT_EQ(classify(bench.worker(), fresh, i), is_good);
    }
    EXPECT_TRUE(std::ranges::is_sorted(good)) << seed;
    EXPECT_GT(std::ssize(good), lis_length(array) - size / 5) << seed;
  }
}

}  // namespace
}  // namespace sublis::detail
