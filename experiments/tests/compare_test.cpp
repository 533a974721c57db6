#include <fstream>

#include "process/shell.hpp"
#include "tests/workspace.hpp"

namespace sublis::experiments {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

class CompareTest : public Workspace {
 protected:
  /// Runs a small sweep into `folder`, with these overrides.
  static void sweep_into(const std::string& folder, const std::vector<std::string>& changes = {}) {
    write_text("c.json", R"({"trials": 6, "algorithms": [{"name": "naive_sample", "samples": 400}],
      "instances": [{"generator": "planted", "n": 2000, "fraction": [0.3, 0.6]}]})");
    std::vector<std::string> words = {"run", "c.json", "--out", folder};
    for (const std::string& change : changes) words.insert(words.end(), {"--set", change});
    const Reply reply = call(words);
    ASSERT_EQ(reply.status, 0) << reply.err;
  }

  /// The output of comparing "old" with "new".
  static std::string compared(int status, std::vector<std::string> options = {}) {
    options.insert(options.begin(), {"compare", "old", "new"});
    const Reply reply = call(options);
    EXPECT_EQ(reply.status, status) << reply.out << reply.err;
    return reply.out + reply.err;
  }
};

constexpr const char* basic_alone = R"(algorithms=[{"name": "basic"}])";
constexpr const char* f_prime_alone = R"(instances=[{"generator": "f_prime", "n": "2^30"}])";

TEST_F(CompareTest, PassesOnTwoSeedsAndFailsOnAPlantedRegression) {
  sweep_into("old", {basic_alone, f_prime_alone});
  sweep_into("new", {basic_alone, f_prime_alone, "seed=2"});
  EXPECT_EQ(compared(0), "Paired 6 runs in 1 cell.\nNo significant change.\n");
  sweep_into("new", {basic_alone, f_prime_alone, "algorithms.levels=1"});
  EXPECT_THAT(compared(1), ContainsRegex("worse +f_prime.* basic -> basic levels=1 +abs_error"));
}

TEST_F(CompareTest, MoreQueriesAreWorseUnlessWithinTheMargin) {
  sweep_into("old");
  sweep_into("new", {"algorithms.samples=440"});
  EXPECT_THAT(compared(1), ContainsRegex("worse .* queries +400 +440 +6 "));
  compared(0, {"--query-margin", "0.2"});
  sweep_into("new", {"algorithms.samples=390"});
  EXPECT_THAT(compared(0), ContainsRegex("better .* queries +400 +390 "));
}

TEST_F(CompareTest, AChangedDefaultIsComparedAmongSeveralEntriesOfOneAlgorithm) {
  const std::string two = R"(algorithms=[{"name": "naive_sample", "repeats": [1, 3]}])";
  sweep_into("old", {two});
  sweep_into("new", {two});
  Json manifest = read_json("new/manifest.json");
  for (Json& cell : manifest["cells"]) cell["algorithm"]["samples"] = 1;
  write_text("new/manifest.json", manifest.dump());
  EXPECT_EQ(compared(0), "Paired 24 runs in 4 cells.\nNo significant change.\n");
}

TEST_F(CompareTest, StoppedRunsAreWorse) {
  sweep_into("old");
  sweep_into("new", {"limits.queries=10"});
  EXPECT_THAT(compared(1), ContainsRegex("worse .* stopped +0% +100% "));
}

TEST_F(CompareTest, PoolsTheInstancesOfAnAlgorithm) {
  const std::string sizes = "instances.n=[1000, 2000]";
  sweep_into("old", {"trials=1", sizes});
  sweep_into("new", {"trials=1", sizes, "algorithms.samples=800"});
  EXPECT_THAT(compared(1), ContainsRegex("worse +.all. .* queries +400 +800 +4 "));
}

TEST_F(CompareTest, SaysWhatIsUnpaired) {
  sweep_into("old",
             {R"(algorithms=[{"name": "naive_sample", "samples": "2^8"}, {"name": "exact"}])"});
  sweep_into("new", {"trials=8", "instances.fraction=[0.6, 0.9]", "algorithms.samples=256",
                     "algorithms.label=renamed"});
  const std::string text = compared(1);
  EXPECT_THAT(text, HasSubstr("Paired 6 runs in 1 cell."));
  EXPECT_THAT(text, HasSubstr("3 cells only in the old folder"));
  EXPECT_THAT(text, HasSubstr("2 runs of paired cells, only in the new folder"));
  EXPECT_THAT(text, HasSubstr("planted fraction=0.9 n=2000 | naive_sample"));
}

TEST_F(CompareTest, AnUnfinishedFolderFailsAndIsNamed) {
  for (const std::string cut : {"new", "old"}) {
    for (const char* folder : {"old", "new"}) sweep_into(folder);
    const std::string lines = read_text(cut + "/runs.jsonl");
    write_text(cut + "/runs.jsonl", lines.substr(0, lines.size() - 10));
    EXPECT_THAT(compared(1), HasSubstr(cut + " is unfinished: it lacks 1 of 12 runs"));
    EXPECT_THAT(compared(0, {"--allow-unfinished"}), HasSubstr(cut + " is unfinished"));
  }
  std::filesystem::remove_all("old");
  ASSERT_EQ(call({"run", "c.json", "--out", "old", "--shard", "0/2"}).status, 0);
  EXPECT_THAT(compared(1), HasSubstr("old is unfinished"));
}

TEST_F(CompareTest, AnUnfinishedFolderMayLackOnlyWhatItHasYetToRun) {
  sweep_into("old");
  ASSERT_EQ(call({"run", "c.json", "--out", "new", "--shard", "0/2", "--set", "trials=40"}).status,
            0);
  compared(0, {"--allow-unfinished"});
  ASSERT_EQ(call({"run", "c.json", "--out", "new", "--shard", "0/2", "--set", "trials=40", "--set",
                  "instances.fraction=0.3"})
                .status,
            0);
  EXPECT_THAT(compared(1, {"--allow-unfinished"}), HasSubstr("new lacks 6 runs"));
}

TEST_F(CompareTest, ACheckedTierIsFinishedButNotWhole) {
  sweep_into("old");
  ASSERT_EQ(call({"check", "c.json", "--out", "new", "--tier", "quick", "--set",
                  R"(claims=[{"name": "a", "metric": "queries", "at_most": 400,
                              "tiers": {"quick": {"trials": 3}}}])"})
                .status,
            0);
  compared(0, {"--no-strict"});
  EXPECT_THAT(compared(1), HasSubstr("new lacks 6 runs"));
}

TEST_F(CompareTest, FailsOnAnythingThatWasLost) {
  const std::string two = R"(instances=[{"generator": "jitter", "n": [900, 1000], "spread": 9}])";
  sweep_into("old", {two});
  for (const char* loss : {"trials=5", "instances.n=900", "exact_up_to=900"}) {
    sweep_into("new", {two, loss});
    compared(0, {"--no-strict"});
    EXPECT_THAT(compared(1), HasSubstr("new lacks")) << loss;
  }
  sweep_into("new", {two, "trials=7"});
  compared(0, {"--strict"});
}

TEST_F(CompareTest, AFormulaInPlaceOfTheTruthOrLessConfidenceIsALoss) {
  const std::string line = R"(instances=[{"generator": "sorted", "n": 100}])";
  sweep_into("old");
  sweep_into("new", {"exact_up_to=0"});
  EXPECT_THAT(compared(1), HasSubstr("new lacks 12 truths"));
  sweep_into("old", {line, "interval=true"});
  sweep_into("new", {line, "interval=true", "confidence=0.5"});
  EXPECT_THAT(compared(1), HasSubstr("new lacks 6 intervals"));
}

TEST_F(CompareTest, FewRunsPassOnlyIfTheyAreIdentical) {
  for (const char* folder : {"old", "new"}) sweep_into(folder, {"trials=1"});
  EXPECT_EQ(compared(0), "Paired 2 runs in 2 cells.\nNo significant change.\n");
  sweep_into("old", {"trials=2", "instances.n=[900,1000]"});
  sweep_into("new", {"trials=2", "instances.n=[900,1000]", "algorithms.samples=399"});
  EXPECT_THAT(compared(1), HasSubstr("4 cells changed, in too few runs"));
  compared(0, {"--no-strict"});
}

TEST_F(CompareTest, ALostCertificateIsWorse) {
  const std::string line = R"(instances=[{"generator": "sorted", "n": "2^30"}])";
  const std::string guided = R"(algorithms=[{"name": "guided", "delta": 0.2}])";
  sweep_into("old", {line, guided, "certify=true"});
  sweep_into("new", {line, guided, "certify=true", "limits.queries=100"});
  EXPECT_THAT(compared(1), HasSubstr("stopped"));
  sweep_into("new", {line, guided});
  EXPECT_THAT(compared(1, {"--strict"}), HasSubstr("new lacks 6 intervals"));
}

TEST_F(CompareTest, LeadsWithTheRunsThatAWeakerSettingLetsMiss) {
  const std::vector<std::string> gate = {"trials=30", R"(algorithms=[{"name": "guided"}])",
                                         R"(instances=[{"generator": "f_prime", "n": "2^30"}])"};
  std::vector<std::string> weaker = gate;
  weaker.emplace_back("algorithms.violation_share=0.4");
  sweep_into("old", gate);
  sweep_into("new", weaker);
  const std::string text = compared(1);
  EXPECT_THAT(text, ContainsRegex("^change .* p\nworse +f_prime[^\n]* far_off"));
  EXPECT_THAT(text, ContainsRegex("with an error of -0.1[0-9]* n:\n  sublis estimate --instance"));

  const std::string replay = Json::parse(compared(1, {"--json"}))["changes"][0]["replay"];
  std::vector<std::string> words = split_words(replay);
  words.erase(words.begin());
  EXPECT_LT(record_of(words)["error"], -0.1);
}

TEST_F(CompareTest, SaysThatAFolderHasNoRecords) {
  for (const char* folder : {"old", "new"}) sweep_into(folder);
  std::filesystem::remove("old/runs.jsonl");
  EXPECT_THAT(compared(1, {"--allow-unfinished"}), HasSubstr("old has no records"));
}

TEST_F(CompareTest, CannotPassOnNothing) {
  sweep_into("old");
  sweep_into("new", {"instances.n=1000"});
  EXPECT_THAT(compared(1), HasSubstr("nothing could be compared"));
  sweep_into("new", {"trials=1", "algorithms.samples=399"});
  EXPECT_THAT(compared(1, {"--no-strict"}), HasSubstr("nothing could be compared"));
  for (const char* folder : {"old", "new"}) sweep_into(folder, {"limits.queries=10", "seed=2"});
  EXPECT_THAT(compared(1), HasSubstr("nothing could be compared"));
}

TEST_F(CompareTest, ReadsOnlyTheRunsOfTheLastConfig) {
  sweep_into("old");
  sweep_into("other", {"seed=2", "limits.queries=10"});
  sweep_into("new");
  std::ofstream("new/runs.jsonl", std::ios::app) << read_text("other/runs.jsonl") << R"({"torn)";
  EXPECT_EQ(compared(0), "Paired 12 runs in 2 cells.\nNo significant change.\n");
}

TEST_F(CompareTest, TellsFilesOfOneNameApartByTheirContents) {
  for (const char* folder : {"a", "b"}) std::filesystem::create_directory(folder);
  write_text("a/x.txt", "1 2 3");
  write_text("b/x.txt", "3 2 1");
  const std::string files = R"(instances=[{"generator": "file", "path": ["a/x.txt", "b/x.txt"]}])";
  for (const char* folder : {"old", "new"}) sweep_into(folder, {files});
  EXPECT_THAT(compared(0), HasSubstr("Paired 12 runs in 2 cells."));
  write_text("b/x.txt", "2 3 1");
  sweep_into("new", {files});
  EXPECT_THAT(compared(1), HasSubstr("Paired 6 runs in 1 cell."));
}

TEST_F(CompareTest, RefusesBadInput) {
  sweep_into("old");
  expect_refusal({"compare", "old", "new"}, "new is not a result folder");
  expect_refusal({"compare", "old", "old", "--alpha", "5"}, "--alpha: must be at most 0.5");
  expect_refusal({"compare", "old", "old", "--strict", "--no-strict"}, "not both");
  std::ofstream("old/runs.jsonl", std::ios::app) << "{}\n";
  expect_refusal({"compare", "old", "old"}, "old/runs.jsonl:13");
}

TEST_F(CompareTest, WritesJsonAndJunit) {
  sweep_into("old");
  sweep_into("new", {"algorithms.samples=440", "instances.label=<a & b>", "trials=7"});
  const Json json = Json::parse(compared(1, {"--json", "--junit", "report.xml"}));
  EXPECT_EQ(json["passed"], false);
  EXPECT_EQ(json["paired"], Json({{"cells", 2}, {"runs", 12}}));
  EXPECT_EQ(json["only_new"]["runs"], 2);
  const Json& change = json["changes"][0];
  EXPECT_EQ(change["change"], "worse");
  EXPECT_EQ(change["measure"], "queries");
  EXPECT_NEAR(change["old"].get<double>(), 400, 1e-6);
  EXPECT_EQ(change["new_algorithm"]["samples"], 440);
  const std::string xml = read_text("report.xml");
  EXPECT_THAT(xml, HasSubstr(R"(tests="4" failures="3")"));
  EXPECT_THAT(
      xml, ContainsRegex(
               "&#60;a &#38; b&#62; fraction=0.3.*<failure type=\"worse\" message=\"queries of"));

  EXPECT_THAT(compared(0, {"--query-margin", "1", "--junit", "report.xml"}),
              HasSubstr("No significant"));
  EXPECT_THAT(read_text("report.xml"), HasSubstr(R"(failures="0")"));
  expect_refusal({"compare", "old", "new", "--junit", "old/runs.jsonl"},
                 "would overwrite the result file");
}

TEST_F(CompareTest, JsonAndJunitFailWhenNothingCanBeCompared) {
  sweep_into("old", {"trials=1"});
  sweep_into("new", {"trials=1", "algorithms.samples=399"});
  const Reply reply = call({"compare", "old", "new", "--json", "--junit", "report.xml"});
  EXPECT_EQ(reply.status, 1);
  EXPECT_EQ(Json::parse(reply.out)["passed"], false);
  EXPECT_THAT(Json::parse(reply.out)["objections"][0].get<std::string>(),
              HasSubstr("nothing could be compared"));
  EXPECT_THAT(read_text("report.xml"), HasSubstr(R"(<failure type="not_compared")"));
  EXPECT_THAT(read_text("report.xml"), HasSubstr(R"(<skipped message="too few pairs)"));
  EXPECT_EQ(Json::parse(reply.out)["untested"].size(), 2);
}

}  // namespace
}  // namespace sublis::experiments
