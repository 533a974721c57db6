#include <gtest/gtest.h>

#include "arrays.hpp"
#include "procedures/paper/find_splitter.hpp"

namespace sublis::detail {
namespace {

TEST(ApproxZ, IsExactAtFullSizeAndUnbiasedBelow) {
  const Values values = mixed_array(200, 0);
  const SpanOracle<Value> array(values);
  Bench bench(array, "basic", {}, 1);
  const Box strip{101, 200, 20, 180};
  const Point splitter{100, values[100]};
  std::int64_t queries = 0;
  const double z = exact_z(values, 100, strip, 0.25);
  EXPECT_DOUBLE_EQ(approx_z(bench.worker(), splitter, strip, 0.25, 1e9, Random(1), queries), z);
  EXPECT_EQ(queries, 99);
  double sum = 0;
  for (int seed = 0; seed < 2000; ++seed) {
    sum += approx_z(bench.worker(), splitter, strip, 0.25, 20, Random(seed), queries);
  }
  EXPECT_NEAR(sum / 2000, z, 1);
}

Index count_adequate(const Values& values, const SplitterSearch& search) {
  Index count = 0;
  for (Index s = search.first_balanced(); s < search.end_balanced(); ++s) {
    const double slack = least_safe_slack(values, s, search.strip, search.safety.mu);
    count += search.box.holds(values[s]) && slack <= search.safety.slack ? 1 : 0;
  }
  return count;
}

void expect_adequate(const Values& values, const SplitterSearch& search, Point splitter,
                     double slack) {
  const double margin = search.balance * static_cast<double>(search.box.width());
  EXPECT_EQ(splitter.value, values[splitter.index]);
  EXPECT_TRUE(search.box.holds(splitter.value));
  EXPECT_GE(splitter.index + 1 - search.box.begin, margin);
  EXPECT_GE(search.box.end - splitter.index - 1, margin);
  EXPECT_LE(least_safe_slack(values, splitter.index, search.strip, search.safety.mu), slack + 1e-9);
}

TEST(FindSplitter, IsReliableInAnInnerBoxWhereItReadsEveryStripWhole) {
  int owed = 0;
  int failed = 0;
  for (std::uint64_t seed = 0; seed < 160; ++seed) {
    const Values values = mixed_array(140, seed);
    const SpanOracle<Value> array(values);
    Bench bench(array, "basic", {{"preset", "paper"}}, seed);
    const double slack = std::array{0.4, 2.0, 7.0, 14.0, 60.0}[seed % 5];
    const SplitterSearch search{{10, 130, -200, 120}, {10, 130, -300, 135}, {0.2, slack}, 0.1, 1};
    const std::optional<Splitter> splitter = find_splitter(bench.worker(), search);
    SCOPED_TRACE(seed);
    if (count_adequate(values, search) >= 12) {
      EXPECT_TRUE(splitter.has_value());
      ++owed;
    }
    if (splitter) expect_adequate(values, search, splitter->point, 2 * slack);
    failed += splitter ? 0 : 1;
  }
  EXPECT_GT(owed, 40);
  EXPECT_GT(failed, 10);
}

TEST(FindSplitter, ASharedSampleOfEverythingReturnsOnlySafeSplitters) {
  int found = 0;
  for (std::uint64_t seed = 0; seed < 160; ++seed) {
    const Values values = mixed_array(120, seed);
    const SpanOracle<Value> array(values);
    Bench bench(array, "basic", {}, seed);
    const SplitterSearch search{{0, 120, -200, 100}, {0, 120, -300, 110}, {0.2, 3}, 0.1, 1};
    if (const std::optional<Splitter> splitter = find_splitter(bench.worker(), search)) {
      expect_adequate(values, search, splitter->point, 3);
      EXPECT_GT(splitter->left_weight, 0);
      EXPECT_LT(splitter->left_weight, 1);
      ++found;
    }
  }
  EXPECT_GT(found, 40);
  EXPECT_LT(found, 160);
}

}  // namespace
}  // namespace sublis::detail
