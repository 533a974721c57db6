#include <algorithm>

#include "arrays.hpp"

namespace sublis::testing {
namespace {

void expect_closed_form_at_small_sizes(const Settings& spec) {
  for (const Index n : {0, 1, 2, 3, 4, 5, 6, 7, 11, 12, 13, 24, 35, 60, 101, 700}) {
    expect_closed_form(with(spec, "n", n));
  }
}

TEST(Families, HaveTheirDocumentedValues) {
  EXPECT_THAT(values_of({{"generator", "reversed"}, {"n", 3}}), ElementsAre(2, 1, 0));
  EXPECT_THAT(values_of({{"generator", "block_decreasing"}, {"n", 7}, {"block", 3}}),
              ElementsAre(2, 1, 0, 5, 4, 3));
  EXPECT_THAT(values_of({{"generator", "block_decreasing"}, {"n", 2}, {"block", 3}}),
              ElementsAre(1, 0));
  EXPECT_THAT(values_of({{"generator", "f"}, {"n", 13}}),
              ElementsAre(8, 9, 0, 10, 1, 11, 2, 3, 4, 5, 6, 7));
  EXPECT_THAT(values_of({{"generator", "f_prime"}, {"n", 13}, {"block", 4}}),
              ElementsAre(8, 9, 0, 10, 1, 11, 5, 4, 3, 2, 7, 6));
  EXPECT_THAT(values_of({{"generator", "interleaved"}, {"n", 6}, {"ways", 3}}),
              ElementsAre(0, 7, 14, 3, 10, 17));
  EXPECT_THAT(values_of({{"generator", "sawtooth"}, {"n", 5}, {"period", 2}}),
              ElementsAre(0, 1, 0, 1));
  EXPECT_THAT(values_of({{"generator", "two_runs"}, {"n", 5}, {"fraction", 0.6}}),
              ElementsAre(2, 3, 4, 0, 1));
  EXPECT_THAT(values_of({{"generator", "decoy"}, {"n", 5}, {"fraction", 0.6}, {"block", 2}}),
              ElementsAre(3, 2, 4, 0, 1));
}

TEST(Families, AreCalledDistinctOnlyIfTheyAre) {
  int distinct = 0;
  for (const Settings& spec : family_examples()) {
    const Instance instance = make_instance(with(spec, "n", 600));
    std::vector<Value> values = values_of(instance);
    std::ranges::sort(values);
    distinct += instance.distinct ? 1 : 0;
    EXPECT_TRUE(!instance.distinct || std::ranges::adjacent_find(values) == values.end())
        << detail::to_text(spec);
  }
  EXPECT_GE(distinct, 10);
}

TEST(Families, ClosedFormsEqualTheExactLis) {
  for (const char* name : {"sorted", "reversed", "constant", "f", "f_prime"}) {
    expect_closed_form_at_small_sizes({{"generator", name}});
  }
  for (const Index width : {1, 2, 3, 4, 10, 1000}) {
    expect_closed_form_at_small_sizes({{"generator", "block_decreasing"}, {"block", width}});
    expect_closed_form_at_small_sizes({{"generator", "f_prime"}, {"block", width}});
    expect_closed_form_at_small_sizes({{"generator", "sawtooth"}, {"period", width}});
    expect_closed_form_at_small_sizes({{"generator", "interleaved"}, {"ways", width}});
    for (const double share : {0.0, 0.01, 0.3, 0.5, 0.8, 1.0}) {
      expect_closed_form_at_small_sizes({{"generator", "two_runs"}, {"fraction", share}});
      expect_closed_form_at_small_sizes(
          {{"generator", "decoy"}, {"fraction", share}, {"block", width}});
      expect_closed_form_at_small_sizes(
          {{"generator", "swapped_pairs"}, {"fraction", share / 2}, {"gap", width}});
    }
  }
}

TEST(Families, RandomOnesHaveAClosedFormWhereTheyCannotFall) {
  expect_closed_form_at_small_sizes({{"generator", "planted"}, {"fraction", 1}});
  expect_closed_form_at_small_sizes({{"generator", "multiscale"}, {"fraction", 1}});
  expect_closed_form_at_small_sizes({{"generator", "jitter"}, {"spread", 2}});
  expect_closed_form_at_small_sizes({{"generator", "random_values"}, {"values", 1}});
}

TEST(Families, DivideExactlyAtTheLargestSize) {
  for (const Index period :
       {Index{3}, Index{1} << 20, Index{999'999'937}, max_size / 2 - 1, max_size - 1}) {
    const Instance teeth =
        make_instance({{"generator", "sawtooth"}, {"n", max_size}, {"period", period}});
    const Index n = teeth.array->size();
    const std::vector<Index> indices = {0, period - 1, n - period, n / 2, n - 1};
    std::vector<Value> values(indices.size());
    teeth.array->read(indices, values);
    EXPECT_THAT(values, ElementsAre(0, period - 1, 0, n / 2 % period, period - 1));
  }
}

TEST(SwappedPairs, PairsUpAtTheLargestSize) {
  const Instance pairs =
      make_instance({{"generator", "swapped_pairs"}, {"n", max_size - 1}, {"fraction", 0.37}});
  std::vector<Value> tail(10000);
  const Index first = pairs.array->size() - std::ssize(tail);
  pairs.array->read_range(first, tail);
  std::vector<Value> partners(tail.size());
  pairs.array->read(tail, partners);
  Index raised = 0;
  for (Index k = 0; k < std::ssize(tail); ++k) {
    ASSERT_EQ(partners[k], first + k);
    raised += tail[k] > first + k ? 1 : 0;
  }
  EXPECT_LE(std::abs(raised - 3700), 1);
}

TEST(Interleaved, ClosedFormHoldsAtEveryOffset) {
  for (Index ways = 1; ways <= 9; ++ways) {
    for (Index offset = 0; offset <= 20; ++offset) {
      expect_closed_form_at_small_sizes(
          {{"generator", "interleaved"}, {"ways", ways}, {"offset", offset}});
    }
  }
}

TEST(Interleaved, KeepsItsOrderOrRefusesWhereTheFormulaOverflows) {
  const Settings wide = {{"generator", "interleaved"}, {"n", 3 * 4096}, {"ways", 4096}};
  expect_closed_form(with(wide, "offset", "2^52"));
  EXPECT_EQ(make_instance(with(wide, "n", "2^52")).array->size(), max_size);
  EXPECT_THAT(refusal(with(with(wide, "n", "2^52"), "offset", max_size - 1)),
              StartsWith("offset:"));
}

TEST(SwappedPairs, SwapsOnePairForEachElementLost) {
  for (const Index gap : {1, 5}) {
    const Instance pairs = make_instance(
        {{"generator", "swapped_pairs"}, {"n", 10000}, {"fraction", 0.03}, {"gap", gap}});
    const std::vector<Value> values = values_of(pairs);
    Index raised = 0;
    for (Index i = 0; i < std::ssize(values); ++i) {
      ASSERT_EQ(values.at(values[i]), i);
      raised += values[i] == i + gap ? 1 : 0;
    }
    EXPECT_EQ(raised, 300);
    EXPECT_EQ(stated_lis(pairs), 9700);
  }
}

}  // namespace
}  // namespace sublis::testing
