#include "tests/workspace.hpp"
#include "workflows/check_claims.hpp"
#include "workflows/compare_folders.hpp"
#include "workflows/merge_folders.hpp"
#include "workflows/run_sweep.hpp"

namespace sublis::experiments {
namespace {

class CountingListener : public Listener {
 public:
  void begin(std::int64_t runs) override { announced += runs; }
  void advance() override { ++made; }

  std::int64_t announced = 0;
  std::int64_t made = 0;
};

class WorkflowTest : public Workspace {
 protected:
  static Sweep small_sweep() {
    write_text(
        "c.json",
        R"({"trials": 4, "instances": [{"generator": "f", "n": 60}], "algorithms": [{"name": "exact"}],
      "claims": [{"name": "right", "metric": "abs_error", "at_most": 0}]})");
    return Sweep(load_config("c.json"));
  }

  CountingListener listener_;
};

TEST_F(WorkflowTest, ShardsAreRunMergedCheckedAndComparedWithoutACommandLine) {
  const Sweep sweep = small_sweep();
  for (const std::int64_t index : {0, 1}) {
    run_shard(sweep, {.folder = "part" + std::to_string(index), .shard = {index, 2}}, listener_);
  }
  EXPECT_EQ(listener_.announced, 4);
  EXPECT_TRUE(
      merge_folders(read_saved_sweep("part0"), {"part0", "part1"}, "whole", false, listener_)
          .missing.empty());

  const SweepRequest request{.source = "c.json", .folder = "whole"};
  const std::vector<Claim> claims = claims_to_check(sweep, request, "", listener_);
  EXPECT_TRUE(
      check_claims(open_folder(sweep, request, listener_), sweep, request, claims, listener_)
          .front()
          .passed());
  EXPECT_EQ(listener_.made, 4);
  EXPECT_EQ(read_json("whole/verdicts.json")["claims"][0]["worst"]["replay"], nullptr);
  EXPECT_TRUE(compare_folders({.folders = {"whole", "whole"}}, listener_).passed());
}

TEST_F(WorkflowTest, AnObstacleGivesItsKindAndNoOption) {
  const Sweep sweep = small_sweep();
  const SweepRequest request{.folder = "out"};
  const ResultFolder first = open_folder(sweep, request, listener_);
  try {
    open_folder(sweep, request, listener_);
    FAIL() << "the folder was opened twice";
  } catch (const Obstacle& obstacle) {
    EXPECT_EQ(obstacle.kind(), Obstacle::Kind::busy_folder);
    EXPECT_STREQ(obstacle.what(), "another sweep is writing to out, or a search is");
  }
}

}  // namespace
}  // namespace sublis::experiments
