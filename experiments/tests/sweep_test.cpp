#include "sweep/sweep.hpp"

#include <set>

#include "sweep/identity.hpp"
#include "tests/workspace.hpp"

namespace sublis::experiments {
namespace {

using SweepTest = Workspace;

Sweep sweep_of(const std::string& instances, const std::string& algorithms,
               const std::vector<std::string>& overrides = {}, const std::string& file = "c.json") {
  write_text(file, R"({"trials": 3, "instances": [)" + instances + R"(], "algorithms": [)" +
                       algorithms + "]}");
  return Sweep(load_config(file, overrides));
}

constexpr const char* random_entry = R"({"generator": "random_permutation", "n": 1024})";
constexpr const char* exact_entry = R"({"name": "exact"})";

TEST_F(SweepTest, EveryInstanceMeetsEveryAlgorithmInEveryTrial) {
  const Sweep sweep =
      sweep_of(R"({"generator": "block_decreasing", "n": [8, 16], "block": [2, 4]})",
               R"({"name": ["basic", "improved"], "levels": [1, 2, 3]})");
  ASSERT_EQ(sweep.run_count(), 4 * 6 * 3);
  std::set<std::string> ids;
  for (const std::int64_t number : sweep.schedule()) {
    const auto run = sweep.run(number);
    EXPECT_LT(run.seed, std::uint64_t{1} << 53);
    ids.insert(run_id(run));
  }
  EXPECT_EQ(sweep.schedule().size(), 72);
  EXPECT_EQ(ids.size(), 72);
}

TEST_F(SweepTest, ASeedDependsOnTheConfigsSeedTheInstanceAndTheTrialAlone) {
  const Sweep sweep = sweep_of(random_entry, exact_entry);
  const std::uint64_t seed = sweep.run(1).seed;
  const Sweep wider = sweep_of(
      R"({"generator": "sorted", "n": 1024},
         {"n": "2^10", "label": "renamed", "generator": "random_permutation"})",
      R"({"name": ["basic", "exact"]})");
  EXPECT_EQ(wider.run(7).seed, seed);
  EXPECT_EQ(wider.run(10).seed, seed);
  EXPECT_NE(wider.run(1).seed, seed);
  EXPECT_NE(sweep.run(2).seed, seed);
  EXPECT_NE(sweep_of(random_entry, exact_entry, {"seed=2"}).run(1).seed, seed);
}

TEST_F(SweepTest, SeedsAndIdsKeepTheirValues) {
  const auto run = sweep_of(random_entry, exact_entry).run(0);
  EXPECT_EQ(run.seed, 4525778392475912);
  EXPECT_EQ(run_id(run), "96f8e4be5dab9a77");
  write_text("x.txt", "3 1 4 1 5 9 2 6");
  EXPECT_EQ(run_id(sweep_of(R"({"generator": "file", "path": "x.txt"})", exact_entry).run(0)),
            "e04130fe2490ece2");
}

TEST_F(SweepTest, ARandomInstanceIsRedrawnUnlessItsSeedIsFixed) {
  const Sweep redrawn = sweep_of(random_entry, exact_entry);
  EXPECT_FALSE(redrawn.subjects()[0].resolved.contains("seed"));
  EXPECT_NE(redrawn.run(0).instance.description.integer("seed"),
            redrawn.run(1).instance.description.integer("seed"));

  const Sweep fixed = sweep_of(random_entry, exact_entry, {"instances.seed=5"});
  EXPECT_EQ(fixed.subjects()[0].resolved.integer("seed"), 5);
  EXPECT_EQ(fixed.run(0).instance.array, fixed.run(1).instance.array);
  EXPECT_NE(fixed.run(0).seed, fixed.run(1).seed);
}

TEST_F(SweepTest, ACellHasNoPerTrialSeedInANestedInstance) {
  const Sweep sweep = sweep_of(
      R"({"generator": "inflate", "outer": {"generator": "random_permutation", "n": 9, "seed": 4},
          "inner": {"generator": "random_permutation", "n": 9}})",
      exact_entry);
  const Settings& resolved = sweep.subjects()[0].resolved;
  EXPECT_EQ(resolved.nested("outer").integer("seed"), 4);
  EXPECT_FALSE(resolved.nested("inner").contains("seed"));
}

TEST_F(SweepTest, AFileIsFoundBesideTheConfigOpenedOnceAndSeededWhereverItLies) {
  const std::string entry = R"({"generator": "file", "path": "data/x.txt"})";
  write_text("here/data/x.txt", "3 1 2");
  write_text("there/data/x.txt", "3 1 2");
  const Sweep here = sweep_of(entry, exact_entry, {}, "here/c.json");
  const Sweep there = sweep_of(entry, exact_entry, {}, "there/c.json");
  EXPECT_EQ(here.run(0).instance.array, here.run(1).instance.array);
  EXPECT_EQ(here.run(0).seed, there.run(0).seed);
}

TEST_F(SweepTest, AFileInARandomInstanceIsReadOnce) {
  write_text("x.txt", "1 2 3");
  const Sweep sweep = sweep_of(R"({"generator": "inflate", "inner": {"generator": "file",
      "path": "x.txt"}, "outer": {"generator": "random_permutation", "n": 4}})",
                               exact_entry);
  std::filesystem::remove("x.txt");
  EXPECT_EQ(sweep.run(2).instance.array->size(), 12);
  EXPECT_NE(run_id(sweep.run(2)), run_id(sweep.run(1)));
}

TEST_F(SweepTest, FilesOfTheSameNameAreDifferentCells) {
  write_text("a/x.txt", "3 1 2");
  write_text("b/x.txt", "1 2 3");
  const std::string entry = R"({"generator": "file", "path": ["a/x.txt", "b/x.txt"]})";
  EXPECT_EQ(sweep_of(entry, exact_entry).cells().size(), 2);
}

TEST_F(SweepTest, EqualCellsAreKeptOnceUnlessTheirLabelsDiffer) {
  const Sweep sweep = sweep_of(R"({"generator": "f", "n": [600, 601]})",
                               R"({"name": "exact"}, {"name": "exact", "label": "x"})");
  EXPECT_EQ(sweep.cells().size(), 2);
}

TEST_F(SweepTest, AnExclusionDropsTheCellsThatMeetAllItsConditions) {
  const std::vector<std::pair<std::string, std::size_t>> dropped = {
      {R"({"generator": "f", "name": "exact"})", 2},
      {R"({"n": "2^10"})", 2},  // As written,
      {R"({"n": 1020})", 2},    // and as rounded.
      {R"({"n": {"at_least": "2^10"}, "name": ["basic", "guided"]})", 2},
      {R"({"n": {"at_most": 64}}, {"inner.block": 2})", 2},
      {R"({"preset": "practical", "delta": 0.05})", 3},
      {R"({"label": "x"})", 4},
      {R"({"instance.label": "x"})", 2},
      {R"({"algorithm.label": "x", "interval": false})", 3},
      {R"({"generator": "sorted"})", 0}};
  for (const auto& [patterns, count] : dropped) {
    const Sweep sweep = sweep_of(
        R"({"generator": "f", "n": ["2^10", 2000]}, {"generator": "mirror", "n": 64, "label": "x",
            "inner": {"generator": "block_decreasing", "block": 2}})",
        R"({"name": "exact", "label": "x"}, {"name": "basic"})", {"exclude=[" + patterns + "]"});
    EXPECT_EQ(6 - sweep.cells().size(), count) << patterns;
    EXPECT_EQ(sweep.idle_exclusions().empty(), count > 0) << patterns;
  }
}

TEST_F(SweepTest, AnExcludedCellIsNotRefusedAsTooCostly) {
  const Sweep sweep = sweep_of(R"({"generator": "sorted", "n": [4, "2^40"]})",
                               R"({"name": "basic", "preset": ["paper", "practical"]})",
                               {R"(exclude=[{"preset": "paper", "n": {"at_least": 5}}])"});
  EXPECT_EQ(sweep.cells().size(), 3);
}

TEST_F(SweepTest, AnEntryOverridesTheConfigsInterval) {
  const Sweep sweep =
      sweep_of(random_entry, R"({"name": "basic"}, {"name": "basic", "interval": false})",
               {"interval=true"});
  ASSERT_EQ(sweep.cells().size(), 2);
  EXPECT_TRUE(sweep.cells()[0].method.question.interval);
  EXPECT_FALSE(sweep.cells()[1].method.question.interval);
}

}  // namespace
}  // namespace sublis::experiments
