#include "sublis/detail/trace.hpp"

#include <gmock/gmock.h>

#include "arrays.hpp"

namespace sublis::detail {
namespace {

constexpr Index traced_size = Index{1} << 32;

TEST(Trace, IsBoundedAndShowsAnIncreasingGoodSet) {
  const FunctionOracle array(traced_size, tiled_decoy_at);
  const Spy spy(array);
  const Options options{.algorithm = "basic", .parameters = {{"delta", 0.2}}};
  Trace trace;
  const Result result = inspected_estimate(spy, options, {&trace});
  EXPECT_EQ(result.queries + trace.queries, spy.reads());
  EXPECT_EQ(result.estimate, estimate(array, options).estimate);
  EXPECT_LE(trace.nodes.size(), Trace::max_nodes);
  EXPECT_TRUE(trace.truncated);
  EXPECT_TRUE(
      std::ranges::any_of(trace.nodes, [](const TraceNode& n) { return n.chain.size() > 2; }));
  for (const TraceNode& node : std::span(trace.nodes).subspan(1)) {
    const Box& outer = trace.nodes[node.parent].box;
    EXPECT_TRUE(outer.begin <= node.box.begin && node.box.end <= outer.end &&
                outer.holds(node.box.low) && outer.holds(node.box.high));
  }
  Values good;
  for (const TraceSample& sample : trace.samples) {
    if (sample.good) good.push_back(sample.point.value);
  }
  EXPECT_GT(good.size(), 40U);
  EXPECT_TRUE(std::ranges::is_sorted(good));
  EXPECT_THROW(inspected_estimate(spy, {.algorithm = "exact"}, {&trace}), InputError);
}

TEST(Trace, ShowsTheLongerLineThatLostAndItsWorth) {
  Trace trace;
  inspected_estimate(FunctionOracle(Index{1} << 20, tiled_decoy_at), {.algorithm = "guided"},
                     {&trace});
  const TraceContest contest = trace.contest.value_or(TraceContest());
  ASSERT_EQ(contest.lines.size(), 2U);
  const TraceLine& won = contest.lines[0];
  const TraceLine& lost = contest.lines[1];
  EXPECT_NEAR(won.length, 0.4, 0.01);
  EXPECT_NEAR(won.worth.value_or(0), 0.4, 0.03);
  EXPECT_NEAR(lost.length, 0.6, 0.05);
  EXPECT_LT(lost.worth.value_or(1), 0.2);
  const std::vector<Corner>& chosen = trace.nodes[contest.node].chain;
  ASSERT_GT(chosen.size(), 2U);
  for (const Corner corner : std::span(chosen).subspan(1, chosen.size() - 2))
    EXPECT_THAT(won.points, testing::Contains(testing::Field(&Point::value, corner.value)));
}

TEST(Trace, TakesNothingFromTheRunsBudget) {
  Trace trace;
  const Result result =
      inspected_estimate(FunctionOracle(traced_size, tiled_decoy_at),
                         {.algorithm = "guided", .parameters = {{"query_budget", 2000}}}, {&trace});
  EXPECT_LE(result.queries, 2000);
  EXPECT_GT(trace.queries, 2000);
  EXPECT_FALSE(trace.views.empty());
}

std::vector<Index> widths_in_view(const Oracle& array) {
  std::vector<Index> widths;
  for (const View& view : views_of(array, array.size() / 3)) {
    widths.push_back(view.width);
    EXPECT_EQ(std::ssize(view.points), std::min(view.width, View::most_points));
    EXPECT_GE(view.points.front().index, view.begin);
    EXPECT_LT(view.points.back().index, view.begin + view.width);
  }
  return widths;
}

TEST(Views, HoldAFewBlocksOfEachScale) {
  const auto a_few = [](Index block) {
    return testing::AllOf(testing::Ge(2 * block), testing::Le(16 * block));
  };
  // Neighbouring runs of 2^20 are swapped, and each falls in blocks of 64.
  const FunctionOracle array(traced_size, [](Index i) { return i ^ (1 << 20) ^ 63; });
  EXPECT_THAT(widths_in_view(array), testing::ElementsAre(traced_size, a_few(2 << 20), a_few(64)));
}

TEST(Views, ShowFallingBlocksOnOneFaintLineAmongSeveral) {
  // Four woven lines. The densest has 30% of the points, and falls in blocks of 1,024.
  const FunctionOracle array(traced_size, [](Index i) {
    const double draw = Random(0).unit(i);
    const Index line = draw < 0.3 ? 0 : 1 + static_cast<Index>((draw - 0.3) / 0.24);
    return (line == 0 ? i ^ 1023 : i) + line * traced_size;
  });
  EXPECT_THAT(
      widths_in_view(array),
      testing::ElementsAre(traced_size, testing::AllOf(testing::Ge(2048), testing::Le(16 * 1024))));
}

TEST(Views, HaveNoCloseUpWhereEveryScaleLooksAlike) {
  for (const Index n : {Index{1}, Index{100}, traced_size}) {
    EXPECT_THAT(widths_in_view(FunctionOracle(n, [](Index i) { return i; })),
                testing::ElementsAre(n));
    const FunctionOracle noisy(n, [](Index i) { return Random(0).unit(i) < 0.6 ? i : -i; });
    EXPECT_THAT(widths_in_view(noisy), testing::ElementsAre(n));
  }
  EXPECT_TRUE(views_of(FunctionOracle(0, [](Index i) { return i; }), 0).empty());
}

}  // namespace
}  // namespace sublis::detail
