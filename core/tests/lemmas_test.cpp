#include "sublis/detail/lemmas.hpp"

#include <gtest/gtest.h>

#include "arrays.hpp"

namespace sublis::detail {
namespace {

/// The mixed arrays, and for each fourth seed two rival runs, in which hardly any point is safe.
Values array_or_rivals(Index n, std::uint64_t seed) {
  if (seed % 4 != 3) return mixed_array(n, seed - seed / 4);
  Values values(n);
  const Index shift = n / 3 + Random(seed).below(0, n / 3);
  for (Index i = 0; i < n; ++i) values[i] = seed % 8 == 3 ? (i + shift) % n : i + i % 2 * n;
  return values;
}

Settings splitter_parameters(double strip_samples) {
  return {{"preset", "literal"},     {"violation_share", 0.1},    {"splitter_slack", 0.125},
          {"splitter_balance", 0.2}, {"splitter_candidates", 30}, {"strip_samples", strip_samples}};
}

TEST(FindSplitter, IsReliableWhereItSamplesAndNotWithTooFewSamples) {
  constexpr Index n = 1600;
  int owed = 0;
  int hopeless = 0;
  Index unreliable_if_hasty = 0;
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    const Values values = array_or_rivals(n, seed);
    const SplitterAudit audit = audit_find_splitter(values, splitter_parameters(16), 10, seed);
    EXPECT_TRUE(audit.sampled);
    EXPECT_EQ(audit.missed + audit.unsafe, 0) << seed;
    owed += audit.owed ? 1 : 0;
    hopeless += audit.found == 0 ? 1 : 0;
    const SplitterAudit hasty = audit_find_splitter(values, splitter_parameters(0.01), 10, seed);
    unreliable_if_hasty += hasty.missed + hasty.unsafe;
  }
  EXPECT_GT(owed, 4);
  EXPECT_GT(hopeless, 0);
  EXPECT_GT(unreliable_if_hasty, 0);
}

TEST(SplitterAudit, CountsTheAdequateSplittersOfTheDefinition) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    const Values values = mixed_array(100, seed);
    Index adequate = 0;
    for (Index s = 19; s < 80; ++s) {
      adequate += least_safe_slack(values, s, Box::universe(100), 0.1) <= 12.5 ? 1 : 0;
    }
    EXPECT_EQ(audit_find_splitter(values, splitter_parameters(1), 0, seed).adequate, adequate);
  }
}

TEST(GridApproximationLemma, SomeGridChainKeepsAllButAlphaOfAnLis) {
  Index lost = 0;
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    const bool sampled = seed < 8;
    const Index n = sampled ? 20'000 : 400;
    const double alpha = sampled ? 0.5 : 0.2;
    const GridAudit audit =
        audit_grid(mixed_array(n, seed),
                   {{"preset", "paper"}, {"grid_precision", alpha}, {"net_confidence", 10}}, seed);
    EXPECT_EQ(audit.sampled, sampled);
    EXPECT_LE(audit.lis - audit.kept, alpha * static_cast<double>(n) / 4) << seed;
    EXPECT_LE(audit.kept, audit.lis);
    lost += audit.lis - audit.kept;
  }
  EXPECT_GT(lost, 0);
}

// Where FindSplitter fails, few points are safe, and so GridChain's chain must leave many out.
TEST(DichotomyLemma, HoldsForTheChainsThatGridChainChooses) {
  constexpr Index n = 400;
  constexpr double rho = 0.05;
  Index unsafe = 0;
  int failures = 0;
  for (std::uint64_t seed = 0; seed < 32; ++seed) {
    const Settings given{{"preset", "literal"},         {"violation_share", seed < 16 ? 0.05 : 0.2},
                         {"grid_precision", 0.05},      {"net_precision", 0.34},
                         {"splitter_slack", 0.05},      {"splitter_balance", rho},
                         {"strip_samples", 1e6},        {"splitter_candidates", n},
                         {"narrow_solver", "patience"}, {"inner_samples", 4}};
    const DichotomyAudit audit = audit_dichotomy(array_or_rivals(n, seed), given, seed);
    const double mu = audit.mu;
    EXPECT_GE(audit.outside, mu / (1 - mu) * static_cast<double>(audit.unsafe)) << seed;
    unsafe += audit.unsafe;
    if (audit.splits) continue;
    ++failures;
    EXPECT_LE(audit.safe, 4 * rho * n) << seed;
  }
  EXPECT_GT(unsafe, 300);
  EXPECT_GT(failures, 3);
}

}  // namespace
}  // namespace sublis::detail
