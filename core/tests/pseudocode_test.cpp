// Holds each of the paper's procedures to its definition. scripts/test-breaks checks that these and
// the other tests notice a fault in any of them.

#include <gtest/gtest.h>

#include <numeric>

#include "arrays.hpp"
#include "procedures/paper/classify.hpp"
#include "procedures/paper/find_splitter.hpp"
#include "procedures/paper/grid_chain.hpp"
#include "procedures/paper/terminal_box.hpp"

namespace sublis::detail {
namespace {

/// Test_Safe with L = 30, of the middle of a sorted array whose next `count` points to one `side`
/// violate it.
bool accepts(Index count, Index side, double mu) {
  Values values(401);
  std::iota(values.begin(), values.end(), 0);
  for (Index k = 1; k <= count; ++k) values[200 + side * k] = 200 - side;
  const SpanOracle<Value> array(values);
  Bench bench(array, "basic", {{"preset", "paper"}}, 1);
  std::int64_t queries = 0;
  return test_safe(bench.worker(), {200, 200}, Box::universe(401), {mu, 30}, Random(1), queries);
}

TEST(TestSafe, RejectsFromFourThirdsOfLInStripsThatGrowByAThirdOfL) {
  for (const Index side : {-1, 1}) {
    EXPECT_TRUE(accepts(39, side, 0));
    EXPECT_FALSE(accepts(40, side, 0));
    // Z reaches 40 only in the strip of width 80.
    EXPECT_TRUE(accepts(79, side, 0.5));
    EXPECT_FALSE(accepts(80, side, 0.5));
  }
}

TEST(TestSafe, SamplesEachStripByTheSquareOfItsWidthOverL) {
  const FunctionOracle array(6001, [](Index i) { return i; });
  Bench bench(array, "basic", {{"strip_samples", 36}}, 1);
  std::int64_t queries = 0;
  EXPECT_TRUE(test_safe(bench.worker(), {3000, 3000}, Box::universe(6001), {0.1, 4500}, Random(1),
                        queries));
  EXPECT_EQ(queries, 2 * (4 + 16));
}

TEST(FindSplitter, TriesCandidatesInInverseProportionToRho) {
  const FunctionOracle array(1000, [](Index i) { return -i; });
  const Box box = Box::universe(1000);
  for (const double rho : {0.125, 0.25}) {
    Bench bench(array, "basic",
                {{"preset", "literal"}, {"splitter_balance", 0.125}, {"strip_samples", 9}}, 1);
    EXPECT_FALSE(find_splitter(bench.worker(), {box, box, {0.1, 30}, rho, 1}));
    EXPECT_EQ(bench.worker().tally[1].candidates_tested, 24 * 0.125 / rho);
  }
}

TEST(BuildGrid, HasTheColumnsRowsAndSampleOfItsDefinition) {
  const FunctionOracle array(1'000'000, [](Index i) { return i; });
  Bench bench(array, "basic",
              {{"grid_precision", 0.2}, {"net_precision", 0.5}, {"net_confidence", 3}}, 1);
  const Grid grid = build_grid(bench.worker(), Box::universe(1'000'000), 1);
  EXPECT_EQ(Values(grid.columns.begin(), grid.columns.end()),
            (Values{200'000, 400'000, 600'000, 800'000}));
  // s = 8, and M = ceil(s ln(s / (2 xi))) = 28 at xi = 1/8.
  EXPECT_EQ(grid.rows.size(), 8U);
  EXPECT_EQ(bench.budget.queries(), 8 * 28 - 1);
}

/// Both forms of TerminalBox as the paper writes them, with no memo.
Box terminal_box_as_written(Worker& worker, const Box& whole, int t, Index x) {
  const Tuning& tuning = worker.tuning;
  Box box = whole;
  auto theta = static_cast<double>(tuning.width_threshold);
  for (int j = 0; static_cast<double>(box.width()) > theta;) {
    const auto width = static_cast<double>(box.width());
    const double gamma = tuning.splitter_slack * std::pow(tuning.slack_growth, j);
    const double rho = tuning.splitter_balance * std::pow(tuning.balance_growth, j);
    const auto found = find_splitter(
        worker, {box, box.strip_of(whole), {2.0 / (t + 3), gamma * width}, rho, t, j});
    if (found) {
      const Corner corner = corner_after(found->point);
      box = x <= found->point.index ? Box::between(box.bottom_left(), corner)
                                    : Box::between(corner, box.top_right());
    } else if (tuning.phases) {
      theta = std::max(theta, gamma * width / tuning.grid_precision);
      ++j;
    } else {
      break;
    }
  }
  return box;
}

TEST(TerminalBox, FollowsItsPseudocodeInBothForms) {
  constexpr Index n = 300;
  const Box whole{5, n, -n / 2, n};
  for (const char* name : {"basic", "improved"}) {
    Settings given{{"preset", "literal"},       {"levels", 9},
                   {"width_threshold", 8},      {"splitter_slack", 1.0 / 64},
                   {"splitter_balance", 0.125}, {"grid_precision", 0.25},
                   {"splitter_candidates", 3}};
    if (std::string_view(name) == "improved") given.set("balance_growth", 1.25);
    for (std::uint64_t seed = 0; seed < 24; ++seed) {
      const Values values = mixed_array(n, seed);
      const SpanOracle<Value> array(values);
      Bench bench(array, name, given, seed);
      Node root = Node::root(whole, 4);
      for (Index x = whole.begin; x < n;) {
        const Box box = terminal_box_as_written(bench.worker(), whole, 4, x);
        ASSERT_EQ(terminal_box(bench.worker(), root, box.begin).box, box) << name << seed;
        ASSERT_EQ(terminal_box(bench.worker(), root, box.end - 1).box, box) << name << seed;
        x = box.end;
      }
    }
  }
}

TEST(GridChain, IsTheLongestPathByApproxLisOneLevelDown) {
  Settings given = papers_way();
  given.set("grid_precision", 0.34);
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    const Values values = mixed_array(90, seed);
    const SpanOracle<Value> array(values);
    Bench bench(array, "basic", given, seed);
    const Box box = bench.root().box;
    Node node = Node::root(box, 2);
    const GridChain& chain = grid_chain(bench.worker(), node);
    const auto through = [&](Value a, Value b) {
      return approx_lis(bench.worker(), {0, 30, box.low, a}, 1) +
             approx_lis(bench.worker(), {30, 60, a, b}, 1) +
             approx_lis(bench.worker(), {60, 90, b, box.high}, 1);
    };
    double longest = 0;
    for (const Value a : chain.grid.rows) {
      for (const Value b : chain.grid.rows) longest = std::max(longest, a <= b ? through(a, b) : 0);
    }
    EXPECT_EQ(through(chain.corners[0].value, chain.corners[1].value), longest) << seed;
    EXPECT_EQ(chain_box(bench.worker(), node, 1).level, 1);
  }
}

TEST(ApproxLis, IsTheShareOfSigmaUniformIndicesThatAreGoodTimesTheWidth) {
  // The box holds the first 60 of its 200 points, and they rise.
  const FunctionOracle array(200, [](Index i) { return i; });
  const Settings given{{"preset", "literal"}, {"inner_samples", 10}, {"width_threshold", 200}};
  double sum = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Bench bench(array, "basic", given, seed);
    sum += approx_lis(bench.worker(), {0, 200, 0, 59}, 1);
    EXPECT_EQ(bench.worker().tally[1].classify_calls, 10);
  }
  EXPECT_NEAR(sum / 100, 60, 9);
}

TEST(Classify, CallsLevelZeroBadButForABoxOfWidthOneThatHoldsItsPoint) {
  const FunctionOracle array(9, [](Index i) { return i; });
  Bench bench(array, "basic", {{"preset", "literal"}}, 1);
  for (const auto& [box, good] :
       {std::pair{Box{4, 5, 4, 4}, true}, std::pair{Box{4, 5, 5, 9}, false},
        std::pair{Box{4, 6, 0, 9}, false}}) {
    Node root = Node::root(box, 0);
    EXPECT_EQ(classify(bench.worker(), root, 4), good);
    EXPECT_EQ(approx_lis(bench.worker(), box, 0), good ? 1 : 0);
  }
}

}  // namespace
}  // namespace sublis::detail
