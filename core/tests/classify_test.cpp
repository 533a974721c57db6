#include "procedures/paper/classify.hpp"

#include <gtest/gtest.h>

#include "arrays.hpp"
#include "procedures/paper/grid_chain.hpp"
#include "procedures/paper/terminal_box.hpp"
#include "procedures/practical/walks/good_share.hpp"
#include "procedures/practical/walks/weighted_walk.hpp"

namespace sublis::detail {
namespace {

struct Configuration {
  const char* name;
  const char* algorithm;
  Settings parameters;
};

void PrintTo(const Configuration& configuration, std::ostream* out) { *out << configuration.name; }

class GoodSet : public testing::TestWithParam<Configuration> {
 protected:
  static constexpr Index n = 110;

  /// Calls check(values, bench) on arrays of every shape.
  template <class Check>
  void for_each_array(std::uint64_t count, Check check) {
    for (std::uint64_t seed = 0; seed < count; ++seed) {
      SCOPED_TRACE(seed);
      const Values values = mixed_array(n, seed);
      const SpanOracle<Value> array(values);
      Bench bench(array, GetParam().algorithm, GetParam().parameters, seed);
      check(values, bench);
    }
  }

  static std::vector<Index> good_indices(Bench& bench) {
    std::vector<Index> good;
    for (Index i = 0; i < n; ++i) {
      if (classify(bench.worker(), bench.root(), i)) good.push_back(i);
    }
    return good;
  }
};

TEST_P(GoodSet, IsIncreasing) {
  Tally work;
  std::size_t all_good = 0;
  for_each_array(128, [&](const Values& values, Bench& bench) {
    const std::vector<Index> good = good_indices(bench);
    EXPECT_TRUE(std::ranges::is_sorted(good, {}, [&](Index i) { return values[i]; }));
    all_good += good.size();
    work.add(bench.classifier.tally());
  });
  EXPECT_GT(all_good, 128U * 15);
  EXPECT_GT(work[3].splitters_found, 200);
  EXPECT_GT(work[3].wide_boxes, 40);
  EXPECT_GT(work[3].grid_boxes_evaluated, 20);
}

TEST_P(GoodSet, DoesNotDependOnTheOrderOfCallsOrOnTheMemo) {
  for_each_array(8, [&](const Values&, Bench& bench) {
    const std::vector<Index> good = good_indices(bench);
    for (Index i = n - 1; i >= 0; i -= 3) {
      Node fresh = Node::root(bench.root().box, bench.root().level);
      EXPECT_EQ(classify(bench.worker(), fresh, i), std::ranges::binary_search(good, i));
    }
  });
}

TEST_P(GoodSet, IsWhatLeafAveragingAndWeightedWalksCount) {
  for_each_array(8, [&](const Values&, Bench& bench) {
    constexpr int walks = 10'000;
    const auto good = static_cast<double>(good_indices(bench).size());
    double shares = 0;
    for (Index i = 0; i < n; ++i) shares += good_share(bench.worker(), bench.root(), i);
    EXPECT_NEAR(shares, good, 1e-9);
    double walked = 0;
    for (int k = 0; k < walks; ++k) {
      walked += weighted_walk(bench.worker(), bench.root(), (k + 0.5) / walks, Random(k));
    }
    EXPECT_NEAR(walked / walks, good, 0.5);
  });
}

/// Expects the boxes over the indices of `whole` to form a chain from its corner to its corner.
template <class BoxOver>
void expect_spanning_chain(const Box& whole, BoxOver box_over) {
  Corner reached = whole.bottom_left();
  while (reached.cut < whole.end) {
    const Box box = box_over(reached.cut);
    ASSERT_EQ(box.bottom_left(), reached);
    ASSERT_TRUE(box.width() > 0 && box.low <= box.high);
    for (Index i = box.begin; i < box.end; ++i) ASSERT_EQ(box_over(i), box);
    reached = box.top_right();
  }
  EXPECT_EQ(reached, whole.top_right());
}

TEST_P(GoodSet, TerminalBoxesAndGridChainsSpanTheirBox) {
  for_each_array(24, [&](const Values&, Bench& bench) {
    Worker& worker = bench.worker();
    expect_spanning_chain(bench.root().box,
                          [&](Index i) { return terminal_box(worker, bench.root(), i).box; });
    for (Index first = 0; first < n;) {
      Node& terminal = terminal_box(worker, bench.root(), first);
      expect_spanning_chain(terminal.box, [&](Index i) {
        const Node* node = chain_box_over(worker, terminal, i);
        return node != nullptr ? node->box : terminal.box;
      });
      first = terminal.box.end;
    }
  });
}

INSTANTIATE_TEST_SUITE_P(
    Variants, GoodSet,
    testing::Values(Configuration{"basic", "basic", small_parameters()},
                    Configuration{"improved", "improved", small_parameters()},
                    Configuration{"guided", "guided", small_parameters()},
                    Configuration{"surveyed", "guided", small_parameters({{"survey_points", 1}})},
                    Configuration{"exhaustive_guided", "guided",
                                  small_parameters({{"grid_search", "exhaustive"}})},
                    Configuration{"paper_basic", "basic", papers_way()},
                    Configuration{"paper_improved", "improved", papers_way()}),
    testing::PrintToStringParamName());

/// Walks one path of the improved splitter tree, and returns the phase in which it ends.
int check_phases_on_path(Bench& bench, Index index) {
  const Tuning& tuning = bench.worker().tuning;
  std::vector<int> splits(16);
  Node* node = &bench.root();
  while (Split* split = split_box(bench.worker(), *node)) {
    const int phase = split->left.phase;
    EXPECT_GE(phase, node->phase);
    EXPECT_GE(split->left.threshold, node->threshold);
    EXPECT_GT(node->box.width(), split->left.threshold);
    EXPECT_LE(tuning.gamma(phase), 16 * tuning.grid_precision);
    EXPECT_LE(++splits[phase], std::pow(tuning.rho(phase), -2));
    if (phase > node->phase) {
      const double share = tuning.gamma(phase - 1) / tuning.grid_precision;
      EXPECT_GE(split->left.threshold + 1, share * static_cast<double>(node->box.width()));
    }
    node = index < split->left.box.end ? &split->left : &split->right;
  }
  return node->phase;
}

TEST(Phases, KeepToThePapersBounds) {
  const FunctionOracle array(Index{1} << 34, [](Index i) { return tiled_decoy_at(i >> 6); });
  const Settings given{{"preset", "paper"},         {"splitter_search", "shared"},
                       {"splitter_candidates", 12}, {"grid_precision", 0x1p-20},
                       {"splitter_slack", 0x1p-32}, {"violation_share", 0.05},
                       {"splitter_check", 0}};
  int deepest = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Bench bench(array, "improved", given, seed);
    deepest = std::max(deepest, check_phases_on_path(bench, Random(seed).below(0, array.size())));
  }
  EXPECT_GE(deepest, 2);
}

}  // namespace
}  // namespace sublis::detail
