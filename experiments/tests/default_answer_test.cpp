#include <sstream>

#include "cli/program.hpp"
#include "wording/record_text.hpp"
#include "workspace.hpp"

namespace sublis::experiments {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;
using DefaultAnswerTest = Workspace;

constexpr const char* vast_pairs = R"({"generator": "block_decreasing", "n": "2^40", "block": 2})";

/// What the program does if it has been running for `waited`, and reports as often as it can.
Reply call_after(std::chrono::seconds waited, const std::vector<std::string>& words) {
  std::ostringstream out;
  std::ostringstream err;
  const int status = run_program(words, {.out = out,
                                         .err = err,
                                         .news_pause = 0,
                                         .start = std::chrono::steady_clock::now() - waited});
  return {status, out.str(), err.str()};
}

TEST_F(DefaultAnswerTest, LeadsWithTheAnswerItsBoundsAndWhatIsProved) {
  const Reply reply = call({"estimate", "--instance", vast_pairs, "--confidence", "0.99"});
  EXPECT_THAT(reply.out, ContainsRegex("^LIS +about [^\n]*\ninterval [^\n]*\ncertified +yes: the "
                                       "estimate is within 0.05 n of the LIS, with 99% "
                                       "confidence on any input\n"));
  Json record = record_of({"estimate", "--instance", vast_pairs});
  EXPECT_EQ(record["certified"], true);
  EXPECT_EQ(record["auto"], true);
}

TEST_F(DefaultAnswerTest, IsProvedWhereGuidedAloneFollowsTheWrongLine) {
  const Json config = parse_json(read_text(in_source_tree("configs/regression/weak_spots.json")));
  std::vector<std::string> words = {"estimate", "--instance", json_line(config["instances"][2])};
  Json record = record_of(words);
  EXPECT_EQ(record["certified"], true);
  EXPECT_LE(std::fabs(record["error"].get<double>()), 0.05);
}

TEST_F(DefaultAnswerTest, ANamedEstimatorClaimsNoAccuracy) {
  const Reply reply = call({"estimate", "--instance", vast_pairs, "--algorithm", "guided"});
  EXPECT_THAT(reply.out, HasSubstr("measured, not proved: usually"));
  EXPECT_THAT(reply.out, Not(HasSubstr("interval")));
}

TEST_F(DefaultAnswerTest, ReadsAStoredPermutationOnceAtASmallDelta) {
  call({"generate", "--instance", R"({"generator": "random_permutation", "n": 2e6})", "--out",
        "x.i32"});
  Json record = record_of({"estimate", "x.i32", "--delta", "0.01"});
  EXPECT_EQ(record["algorithm"]["name"], "exact");
  EXPECT_EQ(record["queries"].get<int>() + record["interval"]["queries"].get<int>(), 2'000'000);
}

TEST_F(DefaultAnswerTest, IsExactOnAnyThreadsAsTheCommandExactIs) {
  const std::string teeth = R"({"generator": "sawtooth", "n": 1e6, "period": 1000})";
  for (const char* file : {"x.i64", "x.txt"}) {
    call({"generate", "--instance", teeth, "--out", file});
    for (const char* command : {"estimate", "exact"}) {
      Json record = record_of({command, file, "--threads", "2"});
      EXPECT_EQ(record["estimate"], 1999) << command << ' ' << file;
      EXPECT_EQ(record["queries"], 1'000'000);
    }
  }
}

TEST_F(DefaultAnswerTest, SolvesALongFileOnlyIfItHadToBeReadWhole) {
  constexpr Index n = (1 << 24) + 1;
  write_text("zeros.i32", "");
  std::filesystem::resize_file("zeros.i32", 4 * n);
  EXPECT_EQ(record_of({"estimate", "zeros.i32"})["algorithm"]["name"], "guided");
  ASSERT_EQ(std::system("gzip -1 zeros.i32"), 0);
  Json record = record_of({"estimate", "zeros.i32.gz"});
  EXPECT_EQ(record["algorithm"]["name"], "exact");
  EXPECT_EQ(record["estimate"], n);
}

TEST_F(DefaultAnswerTest, OfATableIsExactAndHasTheTimeThatTheUserWaited) {
  std::string rows = "time\n";
  for (int row = 0; row < 30'000; ++row) rows += std::to_string(row == 500 ? 0 : row) + '\n';
  write_text("log.csv", rows);
  const Reply reply = call_after(std::chrono::seconds(600), {"estimate", "log.csv"});
  EXPECT_THAT(reply.out, HasSubstr("29,999 of 30,000 elements (99.997%)"));
  EXPECT_THAT(reply.out, HasSubstr("exact: the whole array was read"));
  EXPECT_THAT(reply.out, HasSubstr(" in 10 min "));
}

TEST_F(DefaultAnswerTest, ARunThatGoesOnShowsItsProgress) {
  // Its 1e8 reads cannot end before the first news is due.
  const Reply reply = call_after(
      {}, {"estimate", "--instance", vast_pairs, "--algorithm", "naive_sample", "--param",
           "samples=1e4", "--param", "repeats=1e4", "--limit", "seconds=0.3"});
  EXPECT_THAT(reply.err, ContainsRegex("[0-9] reads, [^\n]* of the array's length \\([0-9]+ s\\)"));
  EXPECT_EQ(progress_text(1200, Interval{.lower = 25, .upper = 40}, 100),
            "the LIS is 25% to 40% of n, after 1,200 reads");
}

TEST_F(DefaultAnswerTest, FailsAtALimit) {
  const Reply reply = call({"estimate", "--instance", vast_pairs, "--limit", "queries=4.2e4"});
  EXPECT_EQ(reply.status, 1);
  EXPECT_EQ(reply.out, "");
  EXPECT_THAT(reply.err, HasSubstr("passed its limit on queries"));
  EXPECT_THAT(reply.err, HasSubstr("with --certify you get the bounds so far"));
  EXPECT_THAT(call({"distance", "--instance", vast_pairs, "--param", "query_budget=100"}).err,
              HasSubstr("add --no-certify"));
}

TEST_F(DefaultAnswerTest, ShowsNoEstimateWhereALimitCameBeforeAny) {
  const Reply reply =
      call({"estimate", "--instance", vast_pairs, "--limit=queries=100", "--certify"});
  EXPECT_THAT(reply.out, testing::StartsWith("LIS        unknown"));
  EXPECT_THAT(reply.out, testing::Not(HasSubstr("zoom")));
}

TEST_F(DefaultAnswerTest, SaysWhyItReadMoreThanTheArray) {
  constexpr const char* swaps = R"({"generator": "swapped_pairs", "n": 2e7, "fraction": 1e-4})";
  EXPECT_THAT(call({"distance", "--instance", swaps}).out, HasSubstr("sampling was given up"));
  EXPECT_THAT(call({"estimate", "--instance", R"({"generator": "sorted", "n": 100})"}).out,
              testing::Not(HasSubstr("given up")));
}

TEST_F(DefaultAnswerTest, OfTheDistanceIsExactOrCertified) {
  constexpr const char* swaps = R"({"generator": "swapped_pairs", "n": 1e7, "fraction": 1e-5})";
  const Reply reply = call({"distance", "--instance", swaps});
  EXPECT_THAT(reply.out, HasSubstr("exactly 1e-05: 100 of 10,000,000 elements must change"));
  EXPECT_EQ(record_of({"distance", "--instance", vast_pairs})["certified"], true);
  EXPECT_FALSE(
      record_of({"distance", "--instance", vast_pairs, "--no-certify"}).contains("interval"));
  expect_refusal({"distance", "--instance", vast_pairs, "--certify", "--no-certify"},
                 "cannot both be given");
}

TEST_F(DefaultAnswerTest, InASweepHasCellsOfItsOwnThatSurviveAMerge) {
  write_text("c.json", R"({"trials": 2,
    "instances": [{"generator": "block_decreasing", "n": [1000, "2^40"], "block": 2}],
    "algorithms": [{"name": "auto"}, {"name": "guided", "certify": true}],
    "claims": [{"name": "proved", "where": {"name": "auto"}, "metric": "certified"}]})");
  EXPECT_EQ(call({"check", "c.json", "--out", "out"}).status, 0);
  const Json cells = read_json("out/summary.json")["cells"];
  ASSERT_EQ(cells.size(), 4);
  for (const Json& cell : cells) EXPECT_EQ(cell["certified"]["count"], 2);
  EXPECT_EQ(call({"merge", "out", "--out", "merged"}).status, 0);
  EXPECT_EQ(read_json("merged/summary.json")["cells"], cells);

  const Reply cut = call({"check", "c.json", "--out", "cut", "--set", "limits.queries=4.2e4"});
  EXPECT_EQ(cut.status, 1);
  EXPECT_THAT(cut.out, HasSubstr("--algorithm auto --limit queries=42000"));
}

TEST_F(DefaultAnswerTest, ATraceOrADiagnosisStillHasAnEstimatorToShow) {
  constexpr const char* pairs = R"({"generator": "block_decreasing", "n": "2^21", "block": 2})";
  EXPECT_EQ(record_of({"estimate", "--instance", pairs, "--trace", "t.json"})["certified"], true);
  EXPECT_GT(read_text("t.json").size(), 1000);
  EXPECT_THAT(call({"diagnose", "--instance", pairs}).out, HasSubstr("guided, seed 1"));
}

}  // namespace
}  // namespace sublis::experiments
