#include "search/archive.hpp"
#include "search/explore.hpp"
#include "search/shrink.hpp"
#include "sublis/instance.hpp"
#include "tests/workspace.hpp"

namespace sublis::experiments {
namespace {

using SearchTest = Workspace;
using testing::ElementsAre;

Sketch blocks(Index length) { return {"block_decreasing", {{"block", length}}}; }

Sketch placed(Sketch sketch, Index share, Index place) {
  sketch.share = share;
  sketch.place = place;
  return sketch;
}

Sketch tiled_rivals() {
  const Sketch rivals{"weave", {}, {placed(blocks(2048), 3, 0), placed({"sorted"}, 1, 3 << 20)}};
  return {"mosaic", {{"tile", Index{1} << 30}}, {rivals}};
}

Quest against_a_plain_sample(Index n) {
  return {.algorithm = {{"name", "naive_sample"}, {"samples", 64}}, .n = n};
}

TEST(Sketch, ReadsAsAnOutlineAndBuildsAsAnInstance) {
  EXPECT_THAT(
      outline_of(tiled_rivals()),
      ElementsAre("mosaic tile=2^30", "  weave", "    75%, offset 0: block_decreasing block=2^11",
                  "    25%, offset 3*2^20: sorted"));
  EXPECT_NEAR(make_instance(instance_of(tiled_rivals(), Index{1} << 40)).lis->length / 0x1p40, 0.25,
              0.001);
  EXPECT_EQ(kind_of(tiled_rivals(), 0.25), "mosaic, weave; depth 2; LIS 0.15 n to 0.3 n");
}

TEST(Archive, KeepsTheBestOfEachKindAndDropsALeaderThatWasLucky) {
  Archive archive;
  archive.add(blocks(2), {.score = 0.3, .lis = 0.5});
  archive.add(blocks(3), {.score = 0.2, .lis = 0.33});
  archive.add(tiled_rivals(), {.score = 0.01, .lis = 0.25});
  ASSERT_EQ(archive.leaders().size(), 2U);
  EXPECT_EQ(archive.leaders()[0]->sketch.numbers.integer("block"), 2);
  archive.add(blocks(2), {.score = 0, .lis = 0.5});
  EXPECT_EQ(archive.leaders()[0]->sketch.numbers.integer("block"), 3);
}

TEST_F(SearchTest, TheSpaceHasNoUnknownTruthUnlessTheObjectiveNeedsNone) {
  Quest quest = against_a_plain_sample(Index{1} << 40);
  const Evaluator evaluator(quest, "journal", 1, [] {});
  const Sketch unknown{"jitter", {{"spread", 9}}};
  EXPECT_FALSE(evaluator.admits(unknown));
  const Sketch rough{
      "inflate", {{"copies", 20480}}, {{"random_values", {{"values", 2}}}, {"sorted"}}};
  EXPECT_FALSE(evaluator.admits(rough));
  quest.objective = "queries";
  EXPECT_TRUE(evaluator.admits(unknown));
  EXPECT_TRUE(evaluator.admits(tiled_rivals()));
  quest.depth = 1;
  EXPECT_FALSE(evaluator.admits(tiled_rivals()));
}

TEST_F(SearchTest, ShrinkingLeavesJustTheCause) {
  const Quest quest = against_a_plain_sample(Index{1} << 40);
  Evaluator evaluator(quest, "journal", 2, [] {});
  const Sketch cause{"mirror", {}, {{"noise", {{"share", 0.05}}, {blocks(100)}}}};
  const Sketch whole{
      "concat", {}, {placed({"f"}, 1, 0), placed(cause, 18, 0), placed({"constant"}, 1, 0)}};
  EXPECT_THAT(outline_of(shrunk(evaluator, whole)), ElementsAre("block_decreasing block=100"));
}

TEST_F(SearchTest, AClimbDwellsOnWorseInstancesThanRandomDraws) {
  const auto late_mean_score = [](const std::string& strategy) {
    Quest quest = against_a_plain_sample(4096);
    quest.strategy = strategy;
    quest.evaluations = 288;
    Evaluator evaluator(quest, strategy, 1, [] {});
    explore(evaluator, [](const Exploration&) {});
    double sum = 0;
    int count = 0;
    for_each_line(strategy, [&](const std::string& line, bool) {
      if (++count > 192) sum += parse_json(line)["score"].get<double>();
    });
    return sum / 96;
  };
  EXPECT_GT(late_mean_score("climb"), late_mean_score("random") + 0.1);
}

}  // namespace
}  // namespace sublis::experiments
