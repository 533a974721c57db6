#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "store/folder.hpp"
#include "sublis/detail/parameter.hpp"
#include "tests/workspace.hpp"

namespace sublis::experiments {
namespace {

using RunCommandTest = Workspace;
using testing::HasSubstr;
using testing::Not;

constexpr const char* mixed_config = R"({
  "name": "mixed", "seed": 7, "trials": 2,
  "instances": [{"generator": "planted", "n": 5000, "fraction": 0.6, "label": "noisy"},
                {"generator": "inflate", "n": "2^30", "outer": {"generator": "sorted"},
                 "inner": {"generator": "random_permutation", "n": 4}}],
  "algorithms": [{"name": ["basic", "improved"], "delta": 0.2, "levels": 1},
                 {"name": "naive_sample", "samples": 100, "label": "naive"}]})";

constexpr const char* tiny_config = R"({
  "name": "tiny", "trials": 3,
  "instances": [{"generator": "f", "n": ["2^6", 600], "label": "pair"}],
  "algorithms": [{"name": "exact"}]})";

/// An .f64 file whose second element is NaN.
void write_nan_file(const std::string& path) {
  const auto bytes = std::bit_cast<std::array<char, 16>>(std::array{1.0, std::nan("")});
  write_text(path, {bytes.begin(), bytes.end()});
}

TEST_F(RunCommandTest, GivesTheSameRecordsForAnyNumberOfJobs) {
  const std::vector<Json> serial = sweep_records(mixed_config, {"--jobs", "1"});
  EXPECT_EQ(serial.size(), 12);
  EXPECT_EQ(sweep_records(mixed_config, {"-j", "5"}), serial);
}

TEST_F(RunCommandTest, SaysThatZeroIsAccurateOnARandomPermutation) {
  write_text("tiny.json", tiny_config);
  EXPECT_THAT(call({"run", "tiny.json"}).out, Not(HasSubstr("2 sqrt(n)")));
  EXPECT_THAT(call({"run", "tiny.json", "--set", "instances.generator=random_permutation"}).out,
              HasSubstr("2 sqrt(n)"));
}

TEST_F(RunCommandTest, EstimateReplaysEveryRecord) {
  for (Json record : sweep_records(mixed_config)) {
    std::vector<std::string> words = {"estimate", "--instance", record["instance"].dump(), "--seed",
                                      record["seed"].dump()};
    for (const auto& item : record["algorithm"].items()) {
      const std::string value = detail::to_text(json_setting(item.value(), ""));
      words.push_back(item.key() == "name" ? "--algorithm=" + value
                                           : "--param=" + item.key() + "=" + value);
    }
    Json replay = record_of(words);
    replay.erase("seconds");
    record.erase("cell");
    record.erase("limits");
    record["trial"] = 0;
    EXPECT_EQ(replay, record);
  }
}

TEST_F(RunCommandTest, WritesRecordsASummaryAndAManifest) {
  write_text("c.json", tiny_config);
  const Reply reply = call({"run", "c.json", "--jobs", "1"});
  ASSERT_EQ(reply.status, 0) << reply.err;
  EXPECT_THAT(reply.out, testing::ContainsRegex("pair +600 +exact +3/3 +0.6667 +.0.0000"));

  Json record = read_runs("results/tiny").at(1);
  EXPECT_EQ(record["instance"], Json::parse(R"({"generator": "f", "n": 600, "label": "pair"})"));
  EXPECT_EQ(record["truth"], Json::parse(R"({"lis": 400, "source": "closed_form"})"));
  EXPECT_EQ(record["estimate"], 400);

  Json summary = read_json("results/tiny/summary.json");
  EXPECT_EQ(summary["runs"], 6);
  EXPECT_EQ(summary["cells"][1]["id"], record["cell"]);
  EXPECT_EQ(summary["cells"][1]["queries"]["median"], 600);

  Json manifest = read_json("results/tiny/manifest.json");
  EXPECT_EQ(manifest["config"]["seed"], 1);
  EXPECT_TRUE(manifest["finished"].is_string());
  EXPECT_EQ(manifest["cells"][0]["instance"]["n"], 60);
  EXPECT_EQ(manifest["cells"][0]["given"]["instance"]["axes"], Json::parse(R"({"n": "2^6"})"));
}

TEST_F(RunCommandTest, TheSummaryAgreesWithTheRecords) {
  std::vector<double> errors;
  for (const Json& record : sweep_records(R"({"trials": 4, "algorithms": [{"name": "naive_sample",
         "samples": 50}], "instances": [{"generator": "random_permutation", "n": 1000}]})")) {
    const double lis = record["truth"]["lis"];
    errors.push_back((record["estimate"].get<double>() - lis) / 1000);
    EXPECT_EQ(record["error"], errors.back());
  }
  std::sort(errors.begin(), errors.end());
  Json cells = read_json("out/summary.json")["cells"];
  ASSERT_EQ(cells.size(), 1);
  EXPECT_DOUBLE_EQ(cells[0]["error"]["mean"], (errors[0] + errors[1] + errors[2] + errors[3]) / 4);
  EXPECT_DOUBLE_EQ(cells[0]["error"]["median"], (errors[1] + errors[2]) / 2);
  EXPECT_EQ(cells[0]["error"]["max"], errors[3]);
}

TEST_F(RunCommandTest, ARunThatPassesALimitIsKeptAndTheSweepGoesOn) {
  for (const Json& record : sweep_records(tiny_config, {"--set", "limits.queries=100"})) {
    const bool large = record["instance"]["n"] == 600;
    EXPECT_EQ(record["status"], large ? "limit" : "ok");
    EXPECT_EQ(record.value("limit", ""), large ? "queries" : "");
    EXPECT_EQ(record["estimate"].is_null(), large);
  }
  EXPECT_EQ(read_json("out/summary.json")["status"],
            Json::parse(R"({"ok": 3, "limit": 3, "error": 0})"));
}

TEST_F(RunCommandTest, TimeAndMemoryAreLimitedToo) {
  for (const std::string limit : {"seconds", "memory_mb"}) {
    const std::vector<Json> records = sweep_records(
        R"({"trials": 2, "instances": [{"generator": "f_prime", "n": "2^30"}],
            "algorithms": [{"name": "basic"}]})",
        {"--set", "limits." + limit + "=1e-6"});
    ASSERT_EQ(records.size(), 2);
    for (const Json& record : records) EXPECT_EQ(record.value("limit", ""), limit);
  }
}

TEST_F(RunCommandTest, EveryNumberIsOneThatAnyJsonReaderHoldsExactly) {
  const std::vector<Json> records = sweep_records(R"({"seed": 9007199254740991, "trials": 3,
      "instances": [{"generator": ["reversed", "random_permutation"], "n": [0, 1, "2^52"]}],
      "algorithms": [{"name": "naive_sample", "samples": 10}]})");
  for (const Json& record : records) {
    EXPECT_LT(record["seed"], 0x1p53);
    EXPECT_LT(record["instance"].value("seed", 0.0), 0x1p53);
    EXPECT_TRUE(record["error"].is_number());  // NaN and infinity would have been written as null.
  }
  for (const Json& cell : read_json("out/summary.json").at("cells").get<std::vector<Json>>()) {
    for (const Json& number : cell["error"]) EXPECT_TRUE(number.is_number());
  }
}

TEST_F(RunCommandTest, ABadElementStopsTheStartOrElseFailsItsRuns) {
  write_nan_file("x.f64");
  write_text("c.json", R"({"instances": [{"generator": "file", "path": "x.f64"},
                           {"generator": "sorted", "n": 4}], "algorithms": [{"name": "exact"}]})");
  expect_refusal({"run", "c.json"}, "index 1");

  EXPECT_EQ(call({"run", "c.json", "--set", "exact_up_to=0", "-j", "1"}).status, 1);
  std::vector<Json> records = read_runs("results/c");
  ASSERT_EQ(records.size(), 2);
  EXPECT_EQ(records[0]["status"], "error");
  EXPECT_THAT(records[0]["message"].get<std::string>(), HasSubstr("NaN"));
  EXPECT_EQ(records[1]["status"], "ok");
}

TEST_F(RunCommandTest, ARefusedPlanStopsTheSweepBeforeAnyWork) {
  write_text("c.json", R"({"instances": [{"generator": "sorted", "n": [4, "2^40"]}],
                           "algorithms": [{"name": "basic", "preset": "paper"}]})");
  expect_refusal({"run", "c.json"}, "c.json: algorithms[0]: ");
  EXPECT_FALSE(std::filesystem::exists("results"));
}

TEST_F(RunCommandTest, AnUnusableFolderIsRefusedAtTheStart) {
  write_text("c.json", tiny_config);
  expect_refusal({"run", "c.json", "--out", "c.json/out"}, "cannot create the result folder");
  const ResultFolder taken("out", {});
  expect_refusal({"run", "c.json", "--out", "out"}, "another sweep is writing to out");
}

TEST_F(RunCommandTest, ADryRunListsTheCellsAndWritesNothing) {
  write_text("c.json", tiny_config);
  const Reply reply = call({"run", "c.json", "--dry-run"});
  EXPECT_THAT(reply.out, HasSubstr("6 runs (2 cells x 3 trials)"));
  EXPECT_THAT(reply.out, HasSubstr("generator=f n=60 label=pair | name=exact"));
  EXPECT_FALSE(std::filesystem::exists("results"));
}

TEST_F(RunCommandTest, TheBarNeedsATerminalAndQuietSilencesIt) {
  write_text("c.json", tiny_config);
  EXPECT_THAT(call({"run", "c.json"}, /*terminal=*/true).err, HasSubstr("] 0/6 runs"));
  EXPECT_THAT(call({"run", "c.json"}).err, Not(testing::ContainsRegex("[\r\033]")));
  EXPECT_EQ(call({"run", "c.json", "--quiet"}, /*terminal=*/true).err, "");
}

TEST_F(RunCommandTest, TheTableOfALargeSweepPoolsSizes) {
  write_text("c.json", R"({"algorithms": [{"name": "exact"}], "instances": [
      {"generator": ["sorted", "reversed"], "n": {"from": 1, "to": 50, "factor": 1.01}}]})");
  EXPECT_THAT(call({"run", "c.json"}).out, testing::ContainsRegex("reversed +1..50 +exact +50/50"));
}

}  // namespace
}  // namespace sublis::experiments
