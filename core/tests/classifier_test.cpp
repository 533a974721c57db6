#include "sublis/classifier.hpp"

#include <gmock/gmock.h>

#include <thread>

#include "arrays.hpp"
#include "sublis/detail/orders.hpp"
#include "sublis/exact.hpp"

namespace sublis::detail {
namespace {

Values good_values(const Values& values, const Options& options) {
  const SpanOracle<Value> array(values);
  const sublis::Classifier classifier(array, options);
  Values good;
  for (Index i = 0; i < std::ssize(values); ++i) {
    if (classifier.is_good(i)) good.push_back(values[i]);
  }
  return good;
}

// A sample as large as the array classifies every index, so the estimate is the size of the set.
TEST(PublicClassifier, FixesTheSubsequenceThatEstimateCountsInEveryOrder) {
  for (const char* name : {"basic", "improved", "guided", "exact"}) {
    std::size_t all_good = 0;
    for (std::uint64_t seed = 0; seed < 32; ++seed) {
      const Values values = mixed_array(110, seed);
      Options options{.algorithm = name, .seed = seed, .order = static_cast<Order>(seed / 8)};
      if (options.algorithm != "exact") options.parameters = small_parameters({{"samples", 110}});
      const Values good = good_values(values, options);
      EXPECT_EQ(lis_length(SpanOracle<Value>(good), options.order), std::ssize(good))
          << name << seed;
      EXPECT_EQ(estimate(values, options).estimate, good.size()) << name << seed;
      all_good += good.size();
    }
    EXPECT_GT(all_good, 32U * 10);
  }
}

TEST(PublicClassifier, AgreesWithTheEstimateOnAnArrayTooLongToRead) {
  constexpr Index n = Index{1} << 40;
  constexpr Index count = 300;
  const FunctionOracle tiles(n, tiled_decoy_at);
  const Spy array(tiles);
  const sublis::Classifier classifier(array);
  Values good;
  for (Index k = 0; k < count; ++k) {
    const Index index = k * (n / count) + Random(1).below(k, n / count);
    if (classifier.is_good(index)) good.push_back(tiled_decoy_at(index));
  }
  EXPECT_TRUE(std::ranges::is_sorted(good));
  EXPECT_NEAR(static_cast<double>(good.size()) / count,
              estimate(tiles, {.algorithm = "guided"}).estimate / n, 0.08);
  EXPECT_EQ(classifier.queries(), array.reads());
  EXPECT_LT(classifier.queries(), count * 200'000);
}

TEST(PublicClassifier, AnswersAlikeInAnyOrderOnAnyThreadAndWithLittleMemory) {
  constexpr Index n = Index{1} << 34;
  constexpr Index count = 200;
  const FunctionOracle array(n, [](Index i) { return i ^ 1; });
  const sublis::Classifier roomy(array);
  const sublis::Classifier cramped(array, {.limits = {.memory_mb = 1}});
  std::vector<char> backwards(count);
  const auto ask = [&](Index first) {
    for (Index k = first; k >= 0; k -= 2)
      backwards[k] = cramped.is_good(Random(2).below(k, n)) ? 1 : 0;
  };
  std::thread other(ask, count - 2);
  ask(count - 1);
  other.join();
  for (Index k = 0; k < count; ++k)
    EXPECT_EQ(roomy.is_good(Random(2).below(k, n)), backwards[k] == 1);
  EXPECT_GT(cramped.queries(), roomy.queries());
  EXPECT_NEAR(static_cast<double>(std::ranges::count(backwards, 1)), count / 2.0, 25);
}

TEST(PublicClassifier, HoldsEachCallToTheLimitsAndGoesOnAfterOne) {
  const FunctionOracle array(Index{1} << 40, [](Index i) { return i; });
  const sublis::Classifier unlimited(array);
  EXPECT_TRUE(unlimited.is_good(7));
  const auto too_few = static_cast<double>(unlimited.queries() - 1);
  const sublis::Classifier limited(array, {.limits = {.queries = too_few}});
  EXPECT_THROW((void)limited.is_good(7), LimitExceeded);
  EXPECT_TRUE(limited.is_good(7));
  EXPECT_GT(limited.queries(), too_few);
  EXPECT_LE(limited.queries(), unlimited.queries() + 1);
}

TEST(PublicClassifier, RefusesWhatFixesNoSubsequence) {
  const Values values = mixed_array(50, 0);
  const SpanOracle<Value> array(values);
  const auto expect_refusal = [&](const Options& options, Index index, const char* cause) {
    EXPECT_THAT([&] { (void)sublis::Classifier(array, options).is_good(index); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr(cause)));
  };
  expect_refusal({}, -1, "index -1 lies outside");
  expect_refusal({}, 50, "of length 50");
  expect_refusal({.algorithm = "naive_sample"}, 0, "fixes no subsequence");
  expect_refusal({.certify = true}, 0, "certify");
  expect_refusal({.algorithm = "basic", .parameters = {{"repeats", 3}}}, 0, "repeats");
}

}  // namespace
}  // namespace sublis::detail
