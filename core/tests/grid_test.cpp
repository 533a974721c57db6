#include <gtest/gtest.h>

#include <set>

#include "arrays.hpp"
#include "chains/heaviest_chain.hpp"
#include "chains/position_set.hpp"
#include "chains/value_order.hpp"
#include "procedures/paper/longest_path.hpp"

namespace sublis::detail {
namespace {

/// The most points of `box` that one gap between rows holds.
Index fullest_gap(const Values& values, const Box& box, std::span<const Value> rows) {
  std::vector<Index> gaps(rows.size());
  for (Index i = box.begin; i < box.end; ++i) {
    if (!box.holds(values[i])) continue;
    const auto row = std::ranges::lower_bound(rows, values[i]);
    gaps[row - rows.begin()] += *row == values[i] ? 0 : 1;
  }
  return std::ranges::max(gaps);
}

TEST(BuildNet, MeetsEveryPopularIntervalWhetherItSamplesOrNot) {
  for (std::uint64_t seed = 0; seed < 32; ++seed) {
    const Index n = seed < 16 ? 300 : 20'000;
    const Values values = mixed_array(n, seed);
    const SpanOracle<Value> array(values);
    Bench bench(array, "basic", {{"net_confidence", 10}}, seed);
    const Box box{7, n, -n, n * 9 / 10};
    std::int64_t queries = 0;
    const std::span<const Value> rows =
        build_net(bench.worker(), box, 0.125, Random(seed), queries);
    EXPECT_EQ(queries<box.width(), n> 300);
    EXPECT_EQ(rows.back(), box.high);
    EXPECT_GE(rows.front(), box.low);
    EXPECT_LE(rows.size(), 33U);
    EXPECT_EQ(std::ranges::adjacent_find(rows, std::greater_equal()), rows.end());
    EXPECT_LT(fullest_gap(values, box, rows), box.width() / 8) << seed;
  }
}

TEST(LongestPath, BeatsEveryOtherPathOfASmallGrid) {
  const Values values(12, 0);
  const SpanOracle<Value> array(values);
  const std::vector<Index> columns = {4, 8};
  const Values rows = {1, 3, 5, 9};
  const Box box{0, 12, 0, 9};
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    Bench bench(array, "basic", {}, seed);
    const auto length = [&](const Box& b) {
      return Random(seed).fork(b.begin, b.low, b.high).unit(0);
    };
    const auto through = [&](Value a, Value b) {
      return length({0, 4, 0, a}) + length({4, 8, a, b}) + length({8, 12, b, 9});
    };
    std::int64_t queries = 0;
    const std::span<Corner> path =
        longest_path(bench.worker(), box, {columns, rows}, length, queries);
    ASSERT_LE(path[0].value, path[1].value);
    for (const Value a : rows) {
      for (const Value b : rows)
        EXPECT_TRUE(a > b || through(a, b) <= through(path[0].value, path[1].value));
    }
  }
}

TEST(LongestPath, AColumnForEachIndexGivesTheExactLis) {
  for (std::uint64_t seed = 0; seed < 80; ++seed) {
    const Values values = mixed_array(1 + static_cast<Index>(seed), seed);
    const Options options{.algorithm = "basic", .parameters = {{"narrow_solver", "grid"}}};
    EXPECT_EQ(estimate(values, options).estimate, quadratic_lis(values)) << seed;
  }
}

TEST(HeaviestChain, AgreesWithTheQuadraticProgram) {
  Budget budget({});
  Arena scratch(budget);
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Values values = mixed_array(50, seed);

    std::vector<double> weights;
    std::vector<double> ending_at;
    for (Index i = 0; i < 50; ++i) {
      double before = 0;
      for (Index j = 0; j < i; ++j)
        before = std::max(before, values[j] <= values[i] ? ending_at[j] : 0);

      weights.push_back(static_cast<double>(1 + Random(seed).fork(1).below(i, 9)));
      ending_at.push_back(before + weights.back());
    }
    double total = 0;
    Point last{-1, Box().low};
    for (const Index k : heaviest_chain(scratch, value_order(scratch, values), weights)) {
      ASSERT_TRUE(last.index < k && last.value <= values[k]);
      last = {k, values[k]};
      total += weights[k];
    }
    EXPECT_EQ(total, std::ranges::max(ending_at)) << seed;
  }
}

TEST(HeaviestChain, OfEqualChainsTakesTheOneFurthestRight) {
  Budget budget({});
  Arena scratch(budget);
  const Values values = {2, 1, 0, 5, 4, 3};
  const std::vector<double> weights(values.size(), 1);
  const auto chain = heaviest_chain(scratch, value_order(scratch, values), weights);
  EXPECT_EQ(std::vector(chain.begin(), chain.end()), (std::vector<Index>{2, 5}));
}

TEST(PositionSet, AgreesWithAnOrderedSetAtEveryHeight) {
  Budget budget({});
  Arena scratch(budget);
  for (const Index size : {2, 64, 65, 4096, 4097, 300'000}) {
    const Random random(size);
    PositionSet positions(scratch, size);
    std::set<Index> expected = {0};
    positions.insert(0);
    for (std::uint64_t k = 0; k < 2000; ++k) {
      const Index position = 1 + random.below(k, size - 1);
      const Index before = *std::prev(expected.lower_bound(position));
      ASSERT_EQ(positions.before(position), before) << size << " " << k;
      // It grows at first, and then thins out until whole words are empty again.
      if (before > 0 && random.fork(1).below(k, 1500) < static_cast<Index>(k)) {
        positions.erase(before);
        expected.erase(before);
      } else {
        positions.insert(position);
        expected.insert(position);
      }
    }
  }
}

}  // namespace
}  // namespace sublis::detail
