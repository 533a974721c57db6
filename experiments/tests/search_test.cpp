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

Candidate tried(Evaluator& evaluator, const Sketch& sketch) {
  return {sketch, evaluator.evaluate(evaluator.trials(sketch, Stage::select, 8))};
}

void add_runs(Archive& archive, const Sketch& sketch, const std::vector<double>& scores,
              std::int64_t climb = 0) {
  for (const double score : scores) archive.add(sketch, climb, {.score = score, .lis = 0.5});
}

std::vector<Index> blocks_of(const Candidates& candidates) {
  std::vector<Index> lengths;
  for (const Candidate* one : candidates) lengths.push_back(one->sketch.numbers.integer("block"));
  return lengths;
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
  add_runs(archive, blocks(2), {0.3});
  add_runs(archive, blocks(3), {0.2}, 1);
  add_runs(archive, tiled_rivals(), {0.01});
  ASSERT_EQ(archive.leaders().size(), 2U);
  EXPECT_EQ(archive.leaders()[0]->sketch.numbers.integer("block"), 2);
  add_runs(archive, blocks(2), {0, 0});
  EXPECT_EQ(archive.leaders()[0]->sketch.numbers.integer("block"), 3);
}

TEST(Archive, LuckyRunsNeitherLeadNorOustASteadyFailure) {
  Archive archive;
  add_runs(archive, blocks(2), {0.1, 0.1, 0.1, 0.1});
  add_runs(archive, blocks(3), {0.3, 0, 0, 0});
  for (Index length = 4; length < 20; ++length) add_runs(archive, blocks(length), {0.3});
  EXPECT_THAT(blocks_of(archive.leaders()), ElementsAre(2));
}

TEST(Archive, ContendersAreThoseThatFurtherRunsMayRaise) {
  Archive archive;
  EXPECT_TRUE(archive.contenders().empty());
  add_runs(archive, blocks(2), std::vector(6, 0.1));
  add_runs(archive, blocks(3), {0.15});
  add_runs(archive, blocks(4), {0.25});
  add_runs(archive, blocks(5), {0.05});
  add_runs(archive, tiled_rivals(), {0.05}, 1);
  EXPECT_THAT(blocks_of(archive.contenders()), ElementsAre(4, 3));
  add_runs(archive, blocks(4), {0, 0, 0});
  EXPECT_THAT(blocks_of(archive.contenders()), ElementsAre(3));
}

TEST(Archive, AClimbThatStallsGivesWayToAWeakerOne) {
  Archive archive;
  const auto favourite = [&] {
    return std::ranges::max(archive.parents(), {}, &Parent::weight).candidate->climb;
  };
  add_runs(archive, blocks(2), std::vector(12, 0.1), 7);
  add_runs(archive, blocks(3), std::vector(12, 0.05), 8);
  EXPECT_EQ(favourite(), 7);
  for (Index length = 4; length < 300; ++length) add_runs(archive, blocks(length), {0.01}, 7);
  EXPECT_EQ(favourite(), 8);
  EXPECT_THAT(blocks_of(archive.leaders()), ElementsAre(2));
  add_runs(archive, blocks(300), std::vector(12, 0.15), 7);
  EXPECT_EQ(favourite(), 7);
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
  EXPECT_THAT(outline_of(shrunk(evaluator, tried(evaluator, whole))),
              ElementsAre("block_decreasing block=100"));
}

TEST_F(SearchTest, ShrinkingHoldsToTheScoreThatTheCandidateShowed) {
  const Quest quest = against_a_plain_sample(Index{1} << 40);
  Evaluator evaluator(quest, "journal", 2, [] {});
  const Sketch harmless{"concat", {}, {placed({"sorted"}, 1, 0), placed({"sorted"}, 1, 0)}};
  EXPECT_THAT(outline_of(shrunk(evaluator, tried(evaluator, harmless))), ElementsAre("sorted"));
  const Candidate failed_once{harmless, {{.score = 0.3}, {}, {}, {}}};
  EXPECT_EQ(outline_of(shrunk(evaluator, failed_once)), outline_of(harmless));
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
