#include "workspace.hpp"

namespace sublis::experiments {
namespace {

using testing::HasSubstr;
using CertifyCommandTest = Workspace;

constexpr const char* falling_pairs =
    R"({"generator": "block_decreasing", "n": "2^40", "block": 2})";

constexpr const char* certifying_config = R"({"certify": true, "confidence": 0.9,
  "instances": [{"generator": "block_decreasing", "n": "2^40", "block": 2}],
  "algorithms": [{"name": "guided"}, {"name": "guided", "confidence": 0.99},
                 {"name": "naive_sample", "certify": false}],
  "claims": [{"name": "proved", "where": {"certify": true}, "metric": "certified"},
             {"name": "cheap", "where": {"confidence": 0.99}, "metric": "total_queries",
              "at_most": 1e7}]})";

TEST_F(CertifyCommandTest, SaysWhatItProved) {
  const Reply reply =
      call({"estimate", "--instance", falling_pairs, "--certify", "--confidence", "0.999"});
  EXPECT_EQ(reply.status, 0);
  EXPECT_THAT(reply.out, HasSubstr("within 0.05 n of the LIS, with 99.9% confidence"));
  EXPECT_THAT(reply.out, testing::Not(HasSubstr("not proved")));
}

TEST_F(CertifyCommandTest, SaysWhenItFinishedWithExact) {
  write_text("x.txt", "8 9 1 2 3");
  const std::vector<std::string> words = {"estimate", "x.txt", "--algorithm", "basic", "--certify"};
  EXPECT_THAT(call(words).out, HasSubstr("basic, finished with exact"));
  Json record = record_of(words);
  EXPECT_EQ(record["estimate"], 3);
  EXPECT_EQ(record["certified"], true);
  EXPECT_EQ(record["interval"]["exact"], true);
}

TEST_F(CertifyCommandTest, AtALimitItAnswersAndFails) {
  std::vector<std::string> words = {"estimate",  "--instance", falling_pairs,
                                    "--certify", "--limit",    "queries=4.2e4"};
  EXPECT_THAT(call(words).out, HasSubstr("no: the upper bound is too far"));
  words.emplace_back("--json");
  const Reply reply = call(words);
  EXPECT_EQ(reply.status, 1);
  EXPECT_THAT(reply.err, HasSubstr("not certified: the run met its limit on queries"));
  Json record = Json::parse(reply.out);
  EXPECT_EQ(record["status"], "ok");
  EXPECT_EQ(record["certified"], false);
  EXPECT_EQ(record["loose"], "upper");
  EXPECT_EQ(record["interval"]["limit"], "queries");
}

TEST_F(CertifyCommandTest, RefusesWhatItCannotProve) {
  expect_refusal({"estimate", "--instance", falling_pairs, "--certify", "--algorithm", "proximity"},
                 "'proximity' has no target error to certify");
  expect_refusal({"estimate", "--instance", falling_pairs, "--certify", "--confidence", "95"},
                 "--confidence");
  expect_refusal(
      {"estimate", "--instance", falling_pairs, "--algorithm", "guided", "--confidence", "0.9"},
      "needs --interval or --certify");
  write_text("c.json", certifying_config);
  expect_refusal({"run", "c.json", "--set", "algorithms.certify=true"}, "algorithms[2].certify");
}

TEST_F(CertifyCommandTest, TheDistanceGetsItsOwnBounds) {
  const std::vector<std::string> words = {"distance", "--instance", falling_pairs, "--no-certify",
                                          "--interval"};
  EXPECT_THAT(call(words).out, HasSubstr("the distance lies between 0.4"));
  const Json bounds = record_of(words)["distance_interval"];
  EXPECT_NEAR(bounds["lower"].get<double>(), 0.485, 0.015);
  EXPECT_NEAR(bounds["upper"].get<double>(), 0.515, 0.015);
}

TEST_F(CertifyCommandTest, ASweepCertifiesWhatItsEntriesAskAndResumesUnderOtherLimits) {
  write_text("c.json", certifying_config);
  const Reply cut = call({"check", "c.json", "--out", "out", "--set", "limits.queries=4.2e4"});
  EXPECT_EQ(cut.status, 1);
  EXPECT_THAT(cut.out, HasSubstr("--certify --confidence 0.9 --limit queries=42000"));
  EXPECT_EQ(read_json("out/summary.json")["cells"][0]["certified"]["count"], 0);

  const Reply reply = call({"check", "c.json", "--out", "out"});
  EXPECT_EQ(reply.status, 0) << reply.out;
  EXPECT_THAT(reply.err, HasSubstr("1 done, 2 to do"));
  Json cells = read_json("out/summary.json")["cells"];
  EXPECT_EQ(cells[0]["certified"]["count"], 1);
  EXPECT_EQ(cells[0]["confidence"], 0.9);
  EXPECT_EQ(cells[1]["confidence"], 0.99);
  EXPECT_EQ(cells[2]["interval"], false);
  EXPECT_EQ(call({"merge", "out", "--out", "merged"}).status, 0);
  EXPECT_EQ(read_json("merged/summary.json")["cells"], cells);
}

}  // namespace
}  // namespace sublis::experiments
