#include <gmock/gmock.h>

#include <bit>
#include <cmath>

#include "arrays.hpp"
#include "orders/untied.hpp"
#include "sublis/detail/orders.hpp"
#include "sublis/exact.hpp"

namespace sublis::detail {
namespace {

constexpr std::array all_orders = {Order::non_decreasing, Order::increasing, Order::non_increasing,
                                   Order::decreasing};

template <class T>
bool may_follow(T before, T after, Order order) {
  if (order == Order::non_decreasing) return after >= before;
  if (order == Order::increasing) return after > before;
  return order == Order::non_increasing ? after <= before : after < before;
}

template <class T>
Index longest_by_all_pairs(const std::vector<T>& elements, Order order) {
  std::vector<Index> ending_at(elements.size(), 1);
  Index best = 0;
  for (std::size_t i = 0; i < elements.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (ending_at[j] >= ending_at[i] && may_follow(elements[j], elements[i], order)) {
        ending_at[i] = ending_at[j] + 1;
      }
    }
    best = std::max(best, ending_at[i]);
  }
  return best;
}

template <class T>
void expect_exact_in_each_order(const std::vector<T>& elements) {
  const SpanOracle<T> array(elements);
  for (const Order order : all_orders) {
    const Index longest = longest_by_all_pairs(elements, order);
    const std::vector<Index> chain = lis_indices(array, order);
    bool right = lis_length(array, order) == longest && std::ssize(chain) == longest;
    for (std::size_t k = 1; k < chain.size(); ++k) {
      right &=
          chain[k - 1] < chain[k] && may_follow(elements[chain[k - 1]], elements[chain[k]], order);
    }
    ASSERT_TRUE(right) << order_name(order) << " of " << testing::PrintToString(elements);
  }
}

TEST(Orders, AreExactOnAllArraysOfUpToSevenElementsOverFourValues) {
  const Values letters = {Box().low, -1, 0, Box().high};
  for (int n = 0; n <= 7; ++n) {
    for (int word = 0; word < 1 << 2 * n && !HasFailure(); ++word) {
      Values values(n);
      for (int i = 0; i < n; ++i) values[i] = letters[word >> 2 * i & 3];
      expect_exact_in_each_order(values);
    }
  }
}

TEST(Orders, AreExactOnRandomArraysWithTiesAndExtremes) {
  for (std::uint64_t seed = 0; seed < 32; ++seed) {
    Values values = mixed_array(600, seed);
    if (seed % 16 >= 8) std::ranges::reverse(values);
    expect_exact_in_each_order(values);
  }
  const std::vector reals = {
      -HUGE_VAL, -1e308, -5e-324, -0.0, 0.0, 5e-324, 0.1, 1.0, std::nextafter(1.0, 2), HUGE_VAL};
  const std::vector<std::uint64_t> wide = {0, 1, (1ULL << 63) - 1, 1ULL << 63, ~0ULL - 1, ~0ULL};
  const auto drawn_from = []<class T>(const std::vector<T>& letters, std::uint64_t seed) {
    std::vector<T> word(12);
    for (int i = 0; i < 12; ++i) word[i] = letters[Random(seed).below(i, std::ssize(letters))];
    return word;
  };
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    expect_exact_in_each_order(drawn_from(reals, seed));
    expect_exact_in_each_order(drawn_from(wide, seed));
  }
}

TEST(Orders, UntiedKeysGiveTheStrictLisOrNone) {
  int windows = 0;
  for (std::uint64_t seed = 0; seed < 64; ++seed) {
    Values values = mixed_array(seed < 8 ? 1 + static_cast<Index>(seed) : 3000, seed);
    // Some lie at either end of the range, and some are spread over all of it.
    for (Value& value : values) {
      const Value small = value & 0xfff;
      const Values moved = {value, Box().high - small, Box().low + small,
                            (small - 2048) * (Value{1} << 52)};
      value = moved[seed / 8 % moved.size()];
    }
    const SpanOracle<Value> array(values);
    Budget budget({});
    const Index strict = lis_length(array, Order::increasing);
    EXPECT_EQ(lis_length(*untied_by_rank(array, budget)), strict) << seed;
    try {
      EXPECT_EQ(lis_length(*untied_by_window(array, budget)), strict) << seed;
      ++windows;
    } catch (const NoRoomForValue&) {
      EXPECT_EQ(seed % 32, 6) << "only the shape with both extremes is too wide";
    }
  }
  EXPECT_GE(windows, 62);
}

/// Over 3/5 of n it rises with each value twice, and then it falls with each value four times.
Value tied_hill(Index i, Index n) {
  const Index top = n / 5 * 3;
  return i < top ? i / 2 : (n - i) / 4;
}

TEST(Orders, EachEstimatorIsCloseOnAnArrayWithManyTies) {
  constexpr Index n = Index{1} << 30;
  const std::array shares = {0.6, 0.3, 0.4, 0.1};
  for (const char* algorithm : {"basic", "improved", "guided", "distance"}) {
    for (std::size_t k = 0; k < all_orders.size(); ++k) {
      const Result result = estimate(n, [](Index i) { return tied_hill(i, n); },
                                     {.algorithm = algorithm, .order = all_orders[k]});
      EXPECT_NEAR(result.estimate / n, shares[k], 0.05) << algorithm << " " << order_names[k];
      EXPECT_FALSE(result.ranked);
    }
  }
}

TEST(Orders, ACertificateIsForTheOrderAsked) {
  constexpr Index n = Index{1} << 30;
  const Result result = estimate(n, [](Index i) { return static_cast<float>(i >> 8) * -0.25F; },
                                 {.certify = true, .order = Order::decreasing});
  EXPECT_TRUE(result.certified);
  EXPECT_LE(result.interval->lower, n >> 8);
  EXPECT_GE(result.interval->upper, n >> 8);
  EXPECT_LT(result.interval->upper, 0.06 * n);
  const Result solved = estimate(Values{2, 2, 1, 1}, {.certify = true, .order = Order::decreasing});
  EXPECT_EQ(solved.interval->upper, 2);
  EXPECT_EQ(solved.queries, 4);
}

TEST(Orders, WideValuesAreRankedAndEveryReadIsCounted) {
  constexpr Index n = 100'000;
  std::atomic<Index> reads = 0;
  const auto tenths = [](Index i) { return 0.1 * static_cast<double>(tied_hill(i, n)); };
  // No index of the first sample is among these, so they are met in the middle of the run.
  const auto spiked = [](Index i) {
    return i % 392 == 200 && i < 30'000 ? Box().high : tied_hill(i, n);
  };
  const auto expect_ranked = [&](auto element) {
    reads = 0;
    const Result result = estimate(n, [&](Index i) { return ++reads, element(i); },
                                   {.algorithm = "guided", .order = Order::increasing});
    EXPECT_TRUE(result.ranked);
    EXPECT_NEAR(result.estimate / n, 0.3, 0.05);
    EXPECT_EQ(result.queries, reads);
  };
  expect_ranked(tenths);
  expect_ranked(spiked);
}

TEST(Orders, BoundsComeFromSolvingOnceAValueHasNoRoom) {
  constexpr Index n = Index{1} << 24;
  // The first sample misses these, so they are met after bets have been made.
  const auto spiked = [](Index i) { return i % 65'793 / 1024 == 30 ? Box().high : i >> 10; };
  for (const bool certify : {false, true}) {
    const Result result = estimate(
        n, spiked,
        {.algorithm = "guided", .interval = true, .certify = certify, .order = Order::increasing});
    EXPECT_TRUE(result.interval->exact);
    EXPECT_EQ(result.interval->lower, lis_length(FunctionOracle(n, spiked), Order::increasing));
    EXPECT_EQ(result.ranked, !certify);
  }
}

TEST(Orders, WideValuesInAnArrayTooLongToRankAreRefusedByName) {
  const auto wide = [] {
    estimate(max_size, [](Index i) { return i / 2; }, {.order = Order::increasing});
  };
  EXPECT_THAT(wide, testing::ThrowsMessage<InputError>(
                        testing::HasSubstr("'guided' cannot serve the order 'increasing'")));
}

}  // namespace
}  // namespace sublis::detail
