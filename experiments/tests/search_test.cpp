#include "config/config.hpp"
#include "config/description.hpp"
#include "search/archive.hpp"
#include "search/explore.hpp"
#include "search/shrink.hpp"
#include "search/starts.hpp"
#include "sublis/instance.hpp"
#include "tests/workspace.hpp"

namespace sublis::experiments {
namespace {

using SearchTest = Workspace;
using testing::ElementsAre;

Sketch blocks(Index length) { return {"block_decreasing", {{"block", length}}}; }

Sketch placed(Sketch sketch, double share, Index place) {
  sketch.share = share;
  sketch.place = place;
  return sketch;
}

Sketch at_length(Sketch sketch, Index length = Index{1} << 40) {
  sketch.length = length;
  return sketch;
}

Sketch tiled_rivals() {
  const Sketch rivals{"weave", {}, {placed(blocks(2048), 3, 0), placed({"sorted"}, 1, 3 << 20)}};
  return at_length({"mosaic", {{"tile", Index{1} << 30}}, {rivals}});
}

Quest against_a_plain_sample(Index n) {
  return {.algorithm = {{"name", "naive_sample"}, {"samples", 64}}, .n = n};
}

Candidate tried(Evaluator& evaluator, const Sketch& sketch) {
  return {sketch, evaluator.evaluate(evaluator.trials(sketch, Stage::select, 8))};
}

void add_runs(Archive& archive, const Sketch& sketch, const std::vector<double>& scores) {
  for (const double score : scores) archive.add(sketch, {.score = score, .lis = 0.5});
}

std::vector<Index> blocks_of(const std::vector<Candidate>& candidates) {
  std::vector<Index> lengths;
  lengths.reserve(candidates.size());
  for (const Candidate& one : candidates) lengths.push_back(one.sketch.numbers.integer("block"));
  return lengths;
}

TEST(Sketch, ReadsAsAnOutlineAndBuildsAsAnInstance) {
  EXPECT_THAT(
      outline_of(tiled_rivals()),
      ElementsAre("mosaic tile=2^30", "  weave", "    75%, offset 0: block_decreasing block=2^11",
                  "    25%, offset 3*2^20: sorted"));
  EXPECT_NEAR(make_instance(instance_of(tiled_rivals())).lis->length / 0x1p40, 0.25, 0.001);
  EXPECT_EQ(kind_of(tiled_rivals(), 0.25), "mosaic, weave; depth 2; LIS 0.15 n to 0.3 n");
}

TEST(Archive, KeepsTheBestOfEachKindAndDropsALeaderThatWasLucky) {
  Archive archive;
  add_runs(archive, blocks(2), {0.3});
  add_runs(archive, blocks(3), {0.2});
  add_runs(archive, tiled_rivals(), {0.01});
  ASSERT_EQ(archive.leaders().size(), 2U);
  EXPECT_EQ(archive.leaders()[0].sketch.numbers.integer("block"), 2);
  add_runs(archive, blocks(2), {0, 0});
  EXPECT_EQ(archive.leaders()[0].sketch.numbers.integer("block"), 3);
}

TEST(Archive, LuckyRunsNeitherLeadNorOustASteadyFailure) {
  Archive archive;
  add_runs(archive, blocks(2), {0.1, 0.1, 0.1, 0.1});
  add_runs(archive, blocks(3), {0.3, 0, 0, 0});
  for (Index length = 4; length < 20; ++length) add_runs(archive, blocks(length), {0.3});
  EXPECT_THAT(blocks_of(archive.leaders()), ElementsAre(2));
}

TEST(Archive, OffersThePromisingForFurtherRunsUntilTheyHaveHadEnough) {
  Archive archive;
  add_runs(archive, blocks(2), std::vector(6, 0.3));
  add_runs(archive, blocks(3), {0.15});
  add_runs(archive, blocks(4), {0.25});
  EXPECT_THAT(blocks_of(archive.untried()), ElementsAre(4, 3));
  add_runs(archive, blocks(4), {0});
  EXPECT_THAT(blocks_of(archive.untried()), ElementsAre(3, 4));
}

TEST(Quest, HasNoUnknownTruthInItsSpaceUnlessTheObjectiveNeedsNone) {
  Quest quest = against_a_plain_sample(Index{1} << 40);
  const Sketch unknown = at_length({"jitter", {{"spread", 9}}});
  EXPECT_TRUE(objection(quest, unknown));
  const Sketch few_values = at_length({"random_values", {{"values", 2}}}, 20480);
  EXPECT_THAT(objection(quest, at_length({"inflate", {}, {few_values, {"sorted"}}})),
              testing::Optional(testing::HasSubstr("not known closely")));
  quest.objective = "queries";
  EXPECT_FALSE(objection(quest, unknown));
  EXPECT_FALSE(objection(quest, tiled_rivals()));
  quest.depth = 1;
  EXPECT_TRUE(objection(quest, tiled_rivals()));
}

std::vector<Value> spread_values(const Instance& instance) {
  const Index n = instance.array->size();
  std::vector<Index> indices = {n - 1};
  for (Index i = 0; i < n; i += 1 + n / 499) indices.push_back(i);
  std::vector<Value> values(indices.size());
  instance.array->read(indices, values);
  return values;
}

TEST_F(SearchTest, AStartIsTheVeryArrayOfItsConfig) {
  write_text("awkward.json", R"({"algorithms": [{"name": "exact"}], "instances": [
    {"generator": "planted", "n": 999, "fraction": 0.37, "seed": 5},
    {"generator": "concat", "part1": {"generator": "f", "n": 100}, "rank1": 1,
     "part2": {"generator": "random_permutation", "n": 71}},
    {"generator": "weave", "n": 5000, "share1": 0.125, "part1": {"generator": "sorted"},
     "offset3": 70, "part3": {"generator": "jitter", "spread": 9}},
    {"generator": "mosaic", "n": 5000, "tile": 300, "share1": 3,
     "part1": {"generator": "noise", "n": 99, "share": 0.5, "seed": 8, "inner": {"generator": "f"}}},
    {"generator": "inflate", "outer": {"generator": "late_arrivals", "n": 90},
     "inner": {"generator": "mirror", "inner": {"generator": "f", "n": 21}}}]})");
  const Quest quest = against_a_plain_sample(4096);
  for (const std::filesystem::path& file :
       {std::filesystem::path("awkward.json"), in_source_tree("configs/zoo.json"),
        in_source_tree("configs/regression/weak_spots.json")}) {
    const std::vector<Start> starts = starts_in(
        file, quest, 0, [](const auto& name, const auto& cause) { FAIL() << name << cause; });
    const Config config = load_config(file);
    ASSERT_EQ(starts.size(), config.instances.size());
    for (std::size_t k = 0; k < starts.size(); ++k) {
      EXPECT_EQ(
          spread_values(make_instance(instance_of(starts[k].sketch), 7)),
          spread_values(make_instance(without_key(config.instances[k].given.values, "label"))))
          << starts[k].name;
    }
  }
}

TEST_F(SearchTest, AStartKeepsOnlyTheLengthsThatItNeeds) {
  write_text("a.json", R"({"algorithms": [{"name": "exact"}], "instances": [{"generator": "inflate",
    "outer": {"generator": "sorted", "n": 50}, "inner": {"generator": "reversed", "n": 20}}]})");
  const Sketch sketch = starts_in("a.json", against_a_plain_sample(64), 0, {}).at(0).sketch;
  EXPECT_EQ(sketch.length, 1000);
  EXPECT_THAT(outline_of(sketch),
              ElementsAre("inflate", "  outer: sorted", "  inner: reversed n=20"));
}

TEST_F(SearchTest, ShrinkingLeavesJustTheCause) {
  const Quest quest = against_a_plain_sample(Index{1} << 40);
  Evaluator evaluator(quest, "journal", 2, [] {});
  const Sketch cause{"mirror", {}, {{"noise", {{"share", 0.05}}, {blocks(100)}}}};
  const Sketch whole{
      "concat", {}, {placed({"f"}, 1, 0), placed(cause, 18, 0), placed({"constant"}, 1, 0)}};
  EXPECT_THAT(outline_of(shrunk(evaluator, tried(evaluator, at_length(whole)))),
              ElementsAre("block_decreasing block=100"));
}

TEST_F(SearchTest, ShrinkingHoldsToTheScoreThatTheCandidateShowed) {
  const Quest quest = against_a_plain_sample(Index{1} << 40);
  Evaluator evaluator(quest, "journal", 2, [] {});
  const Sketch harmless = at_length({"concat", {}, {{"sorted"}, {"sorted"}}});
  EXPECT_THAT(outline_of(shrunk(evaluator, tried(evaluator, harmless))), ElementsAre("sorted"));
  const Candidate failed_once{harmless, {{.score = 0.3}, {}, {}, {}}};
  EXPECT_EQ(outline_of(shrunk(evaluator, failed_once)), outline_of(harmless));
}

TEST_F(SearchTest, ShrinkingKeepsMostOfAGainOverWhatWasKnown) {
  const Quest quest = against_a_plain_sample(Index{1} << 40);
  Evaluator evaluator(quest, "journal", 2, [] {});
  // The errors are 1 - 1 / block: 0.8 on the first half, 0.99 on the second, and 0.895 in all.
  const Candidate both = tried(evaluator, at_length({"concat", {}, {blocks(5), blocks(100)}}));
  EXPECT_THAT(outline_of(shrunk(evaluator, both)), ElementsAre("block_decreasing block=5"));
  EXPECT_THAT(outline_of(shrunk(evaluator, both, 0.85)), ElementsAre("block_decreasing block=100"));
}

TEST_F(SearchTest, AClimbDwellsOnWorseInstancesThanRandomDraws) {
  const auto late_mean_score = [](const std::string& strategy) {
    Quest quest = against_a_plain_sample(4096);
    quest.strategy = strategy;
    quest.evaluations = 288;
    double sum = 0;
    for (quest.seed = 1; quest.seed <= 4; ++quest.seed) {
      const std::string journal = strategy + std::to_string(quest.seed);
      Evaluator evaluator(quest, journal, 1, [] {});
      explore(evaluator, [](const Exploration&) {});
      int count = 0;
      for_each_line(journal, [&](const std::string& line, bool) {
        if (++count > 192) sum += parse_json(line)["score"].get<double>();
      });
    }
    return sum / (4 * 96);
  };
  EXPECT_GT(late_mean_score("climb"), late_mean_score("random") + 0.1);
}

}  // namespace
}  // namespace sublis::experiments
