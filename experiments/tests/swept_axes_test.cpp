#include "tests/workspace.hpp"

namespace sublis::experiments {
namespace {

using SweptAxesTest = Workspace;
using testing::ContainsRegex;
using testing::HasSubstr;

TEST_F(SweptAxesTest, ADryRunNamesWhatAnAxisChanges) {
  write_text("c.json", R"({"instances": [{"generator": "f", "n": "2^30"}],
    "algorithms": [{"name": ["basic", "guided"], "splitter_samples": [32, 64], "grid_samples": 500}]})");
  const Reply reply = call({"run", "c.json", "--dry-run"});
  EXPECT_THAT(reply.err, HasSubstr("algorithms[0] sweeps name (basic, guided).\n"));
  EXPECT_THAT(
      reply.err,
      ContainsRegex(
          R"(sweeps splitter_samples \(32, 64\), which also changes.*splitter_check \(128, 256\))"));
  EXPECT_THAT(reply.err, testing::Not(HasSubstr(" grid_samples")));  // The config sets it.
}

TEST_F(SweptAxesTest, TheManifestHasPairedAxesAndWhatFollowsTheLength) {
  sweep_records(R"({"algorithms": [{"name": "exact"}],
    "instances": [{"generator": "block_decreasing", "n": [64, 128], "block": [2, 4], "zip": ["n", "block"]},
                  {"generator": "mirror", "n": [60, 120], "inner": {"generator": "f"}}]})");
  EXPECT_EQ(read_json("out/manifest.json")["axes"], Json::parse(R"([
    {"entry": "instances[0]", "steps": 2, "keys": {"n": ["64", "128"], "block": ["2", "4"]}, "derived": {}},
    {"entry": "instances[1]", "steps": 2, "keys": {"n": ["60", "120"]}, "derived": {"inner.n": ["60", "120"]}}])"));
}

TEST_F(SweptAxesTest, TheCsvHasTheAskedLengthBesideTheRealOne) {
  sweep_records(
      R"({"algorithms": [{"name": "exact"}], "instances": [{"generator": "f", "n": "2^6"}]})");
  EXPECT_THAT(read_text("out/summary.csv"),
              ContainsRegex("^id,instance.generator,instance.n,asked_n,.*\"f\",60,64,"));
}

}  // namespace
}  // namespace sublis::experiments
