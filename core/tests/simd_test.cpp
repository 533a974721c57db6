#include <gtest/gtest.h>

#ifdef SUBLIS_HIGHWAY
#include <hwy/targets.h>
#endif

#include "arrays.hpp"
#include "chains/branchless.hpp"
#include "simd/conversions.hpp"
#include "simd/kernels.hpp"
#include "sublis/exact.hpp"

namespace sublis::detail {
namespace {

TEST(Conversions, AgreeWithCastsAtEveryMagnitude) {
  const Random random(1);
  EXPECT_EQ(to_double(max_size), 0x1p52);
  EXPECT_EQ(round_down(0x1p52), max_size);
  EXPECT_EQ(round_down(0x1p52 - 0.5), max_size - 1);
  for (std::uint64_t k = 0; k < 5300; ++k) {
    const Index whole = random.below(k, max_size >> (k % 53));
    ASSERT_EQ(to_double(whole), static_cast<double>(whole));
    ASSERT_EQ(to_unit(random.bits(k)), random.unit(k));
    for (const double part : {0.0, 0.25, 0.5, 0.75}) {
      const double number = static_cast<double>(whole) + part;
      ASSERT_EQ(round_down(number), static_cast<Index>(number));
    }
  }
}

TEST(Stratify, DrawsOneIndexFromEachEqualPart) {
  for (const Index width : {Index{100}, Index{199}, Index{1000}, Index{12'345}, max_size - 1}) {
    std::vector<Index> indices(100);
    for (std::uint64_t seed = 0; seed < 50; ++seed) {
      stratify(1, width, Random(seed), indices);
      for (Index k = 0; k < 100; ++k) {
        ASSERT_GE(indices[k], 1 + k * width / 100);
        ASSERT_LT(indices[k], 1 + (k + 1) * width / 100);
      }
    }
  }
}

TEST(Kernels, SayWhichValuesABoxHolds) {
  const Box box{.low = 20, .high = 40};
  for (Index size = 0; size <= 64; ++size) {
    const Values values = mixed_array(size, size);
    std::uint64_t bits = 0;
    for (Index k = 0; k < size; ++k) bits |= std::uint64_t{box.holds(values[k]) ? 1U : 0U} << k;
    EXPECT_EQ(held_bits(values, box), bits);
    EXPECT_EQ(count_held(values, box), std::popcount(bits));
  }
}

TEST(Branchless, AgreesWithTheStandardLibrary) {
  for (Index size = 1; size < 40; size += 2) {
    const Values values = mixed_array(size, size / 2);
    Values sorted = values;
    std::ranges::sort(sorted);
    EXPECT_EQ(median_of(values), sorted[size / 2]);
    for (const Value value : values) {
      EXPECT_EQ(count_early(sorted, [&](Value other) { return other <= value; }),
                std::ranges::upper_bound(sorted, value) - sorted.begin());
    }
  }
}

#ifdef SUBLIS_HIGHWAY

/// All that the vector kernels decide, for a range of inputs.
std::vector<double> kernel_fingerprint() {
  std::vector<double> results;
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    const Values values = mixed_array(20'001 + static_cast<Index>(seed), seed);
    const Result result = estimate(values, {.algorithm = "guided", .parameters = {{"delta", 0.3}}});
    results.insert(results.end(), {result.estimate, static_cast<double>(result.queries)});
    for (const Index index : lis_indices(SpanOracle<Value>(values)))
      results.back() += static_cast<double>(index);
    results.push_back(
        static_cast<double>(lis_length(SpanOracle<Value>(values), Order::increasing)));
  }
  results.push_back(estimate(max_size - 5, tiled_decoy_at,
                             {.algorithm = "guided", .parameters = {{"delta", 0.5}}})
                        .estimate);
  return results;
}

TEST(Kernels, GiveTheSameResultsOnEveryInstructionSet) {
  const std::vector<double> expected = kernel_fingerprint();
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    EXPECT_EQ(kernel_fingerprint(), expected) << hwy::TargetName(target);
  }
  hwy::SetSupportedTargetsForTest(0);
}

#endif

}  // namespace
}  // namespace sublis::detail
