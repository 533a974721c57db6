#include "sublis/exact.hpp"

#include <gmock/gmock.h>

#include <atomic>
#include <limits>
#include <numeric>
#include <thread>

#include "arrays.hpp"
#include "exact/both_ends.hpp"
#include "exact/exact.hpp"
#include "exact/piles.hpp"
#include "sublis/detail/orders.hpp"

namespace sublis::detail {
namespace {

template <class T>
Index lis_of(const std::vector<T>& elements) {
  return lis_length(SpanOracle<T>(elements));
}

TEST(Exact, KnowsTheArraysThatBreakOtherCode) {
  constexpr Value least = std::numeric_limits<Value>::min();
  EXPECT_EQ(lis_of(Values{}), 0);
  EXPECT_EQ(lis_of(Values{7}), 1);
  EXPECT_EQ(lis_of(Values{4, 4, 4, 4, 4}), 5);
  EXPECT_EQ(lis_of(Values{least, least, 0, std::numeric_limits<Value>::max()}), 4);
  EXPECT_EQ(lis_of(Values{9007199254740993, 9007199254740992}), 1);
  EXPECT_EQ(lis_of(Values{-1, 5, -1, 0}), 3);
  EXPECT_EQ(lis_of(std::vector{0.0, -0.0, 0.0}), 3);
  EXPECT_EQ(lis_of(std::vector{-HUGE_VAL, -1.5, -1e-320, 1e-320, 2.0, HUGE_VAL}), 6);
  EXPECT_EQ(lis_of(std::vector<std::uint64_t>{0, 1ULL << 63, ~0ULL}), 3);
  EXPECT_THAT(lis_indices(SpanOracle<Value>(Values{8, 9, 1, 2, 3})), testing::ElementsAre(2, 3, 4));
}

TEST(Exact, RefusesNanAndNamesItsPosition) {
  const std::vector<double> elements = {1.0, std::nan(""), 2.0};
  EXPECT_THAT([&] { lis_of(elements); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("index 1")));
}

// OEIS A047874.
TEST(Exact, CountsPermutationsByLengthAsPublished) {
  const std::vector<std::vector<int>> table = {{1, 131, 381, 181, 25, 1},
                                               {1, 428, 2332, 1821, 421, 36, 1},
                                               {1, 1429, 14337, 17557, 6105, 841, 49, 1}};
  for (const std::vector<int>& row : table) {
    Values permutation(row.size());
    std::iota(permutation.begin(), permutation.end(), 0);
    std::vector<int> counts(row.size());
    do {
      ++counts[lis_of(permutation) - 1];
    } while (std::next_permutation(permutation.begin(), permutation.end()));
    EXPECT_EQ(counts, row);
  }
}

TEST(Exact, AgreesWithTheQuadraticProgramAndReturnsARealSubsequence) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const Values values = mixed_array(static_cast<Index>(seed * 7 % 190), seed);
    const std::vector<Index> indices = lis_indices(SpanOracle<Value>(values));
    ASSERT_EQ(lis_of(values), quadratic_lis(values)) << seed;
    ASSERT_EQ(std::ssize(indices), lis_of(values)) << seed;
    for (std::size_t k = 1; k < indices.size(); ++k) {
      ASSERT_LT(indices[k - 1], indices[k]) << seed;
      ASSERT_LE(values[indices[k - 1]], values[indices[k]]) << seed;
    }
  }
}

/// The pile of each value, by patience sorting as textbooks give it.
std::vector<Index> textbook_piles(const Values& values, bool strict) {
  Values tops;
  std::vector<Index> landed;
  for (const Value value : values) {
    const auto pile =
        strict ? std::ranges::lower_bound(tops, value) : std::ranges::upper_bound(tops, value);
    landed.push_back(pile - tops.begin());
    (pile == tops.end() ? tops.emplace_back() : *pile) = value;
  }
  return landed;
}

Index textbook_lis(const Values& values, bool strict) {
  return values.empty() ? 0 : std::ranges::max(textbook_piles(values, strict)) + 1;
}

/// Long stretches of unlike shapes and overlapping values, so that each way of dealing takes over
/// from each other.
Values changing_array(Index n, std::uint64_t seed) {
  const Random random(seed);
  Values values;
  for (std::uint64_t part = 0; std::ssize(values) < n; ++part) {
    const Random own = random.fork(part);
    const Index lift = own.below(0, std::ssize(values) + 1);
    const Index ways = 2 + own.below(1, 12);
    const Values shape = mixed_array(1 + own.below(2, n / 3), own.bits(3));
    for (Index i = 0; i < std::ssize(shape); ++i) {
      const bool is_extreme = shape[i] == Box().low || shape[i] == Box().high;
      const Values choices = {is_extreme ? shape[i] : lift + shape[i], shape[i], lift + i,
                              lift + i % ways * n + i / ways};
      values.push_back(choices[std::max<Index>(0, own.below(4, 6) - 2)]);
    }
  }
  values.resize(n);
  return values;
}

TEST(Exact, LandsEveryValueWhereTheTextbookDoes) {
  for (std::uint64_t seed = 0; seed < 48; ++seed) {
    const Values values = seed < 16 ? mixed_array(40'000, seed) : changing_array(40'000, seed);
    const bool strict = seed / 8 % 2 == 1;
    Budget budget({});
    Piles piles(budget, std::ssize(values), strict);
    std::vector<Index> landed(values.size());
    for (std::size_t first = 0, size = 0; first < values.size(); first += size) {
      size = std::min<std::size_t>(values.size() - first, 1 + Random(seed).below(first, 3000));
      piles.deal(std::span(values).subspan(first, size), std::span(landed).subspan(first, size));
    }
    ASSERT_TRUE(landed == textbook_piles(values, strict)) << seed;
  }
}

TEST(Exact, JoinsTheTwoEndsOfEverySmallArrayWhereverTheyMeet) {
  const Values letters = {Box().low, 0, Box().high};
  constexpr int n = 6;
  for (int word = 0; word < 729; ++word) {
    Values values;
    for (int rest = word; values.size() < n; rest /= 3) values.push_back(letters[rest % 3]);
    for (int turn = 0; turn < 2 * (n + 1); ++turn) {
      const bool strict = turn % 2 == 1;
      Budget budget({});
      Piles front(budget, n, strict);
      Piles back(budget, n, strict);
      front.deal(std::span(values).first(turn / 2));
      back.deal_turned(std::span(values).subspan(turn / 2));
      ASSERT_EQ(joined_length(front.tops(), back.tops(), strict), textbook_lis(values, strict))
          << word << ' ' << turn;
    }
  }
}

/// Long enough for a second thread, and no whole number of batches.
constexpr Index shared_size = (Index{1} << 18) + 1001;

TEST(Exact, IsRightOnLongArraysInEveryOrderOnAnyThreads) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    const Values rising = changing_array(shared_size, seed);
    const auto order = static_cast<Order>(seed % 4);
    Values values = rising;
    if (is_falling(order)) std::ranges::reverse(values);
    const Index expected = textbook_lis(rising, is_strict(order));
    const SpanOracle<Value> array(values);
    EXPECT_EQ(std::ssize(lis_indices(array, order)), expected) << seed;
    for (const int threads : {1, 2, 5}) {
      const Result result = estimate(array, {.threads = threads, .order = order});
      EXPECT_EQ(result.estimate, expected) << seed << " on " << threads;
      EXPECT_EQ(result.queries, shared_size);
    }
  }
}

TEST(Exact, ReadsFromBothEndsOnTwoThreads) {
  // The front waits at its first element until the back has met the last.
  std::atomic<bool> met_last = false;
  const FunctionOracle array(shared_size, [&](Index i) {
    if (i == shared_size - 1) met_last = true;
    for (int wait = 0; i == 0 && !met_last && wait < 30'000; ++wait)
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    return i > 0 || met_last ? i : Box().high;
  });
  EXPECT_EQ(lis_length(array, Order::increasing, {}, 2), shared_size);
  EXPECT_THROW(lis_length(array, Order::increasing, {}, 0), InputError);
}

TEST(Exact, NamesTheFirstBadElementOnTwoThreads) {
  std::vector<double> elements(shared_size);
  for (const Index bad : {shared_size - 1, shared_size - 20'000, Index{5}}) {
    elements[bad] = std::nan("");
    EXPECT_THAT([&] { lis_length(SpanOracle<double>(elements), Order::increasing, {}, 2); },
                testing::ThrowsMessage<InputError>(
                    testing::HasSubstr("index " + std::to_string(bad) + " ")));
  }
}

TEST(Exact, KeepsOnTwoThreadsALimitOnMemoryThatItKeepsOnOne) {
  constexpr Index tooth = shared_size / 8;
  const FunctionOracle array(shared_size, [](Index i) { return i % tooth; });
  const Limits limits{.memory_mb = exact_length_bytes(tooth + 8) * 0x1p-20};
  for (const int threads : {1, 2})
    EXPECT_EQ(lis_length(array, Order::increasing, limits, threads), tooth);
}

TEST(Exact, TakesFourBytesAnElementForTheIndices) {
  const FunctionOracle array(shared_size, [](Index i) { return -i; });
  EXPECT_EQ(lis_indices(array, {.memory_mb = 4.1 * shared_size * 0x1p-20}).size(), 1);
  EXPECT_THROW(lis_indices(array, {.memory_mb = 3.9 * shared_size * 0x1p-20}), LimitExceeded);
}

}  // namespace
}  // namespace sublis::detail
