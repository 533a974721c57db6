#include <iostream>

#include "tests/workspace.hpp"
#include "wording/text.hpp"

namespace sublis::experiments {
namespace {

using SingleCommandTest = Workspace;
using testing::AllOf;
using testing::HasSubstr;

constexpr const char* long_pairs = R"({"generator": "block_decreasing", "n": "2^40", "block": 2})";

TEST_F(SingleCommandTest, EstimateNamesTheAlgorithmThatAutoChose) {
  Json record = record_of({"estimate", "--instance", long_pairs, "--delta", "0.1"});
  EXPECT_EQ(record["algorithm"]["name"], "guided");
  EXPECT_EQ(record["algorithm"]["delta"], 0.1);
  EXPECT_NEAR(record["error"], 0, 0.1);
  EXPECT_GT(record["recursion"]["levels"][0]["find_splitter_calls"], 0);

  write_text("x.txt", "8 9 1 2 3");
  record = record_of({"estimate", "x.txt"});
  EXPECT_EQ(record["algorithm"]["name"], "exact");
  EXPECT_EQ(record["estimate"], 3);
}

TEST_F(SingleCommandTest, EstimateSolvesAFileOnlyOnRequest) {
  write_text("x.txt", "8 9 1 2 3");
  Json record = record_of({"estimate", "x.txt", "--algorithm", "basic"});
  EXPECT_TRUE(record["truth"].is_null());
  EXPECT_TRUE(record["error"].is_null());
  EXPECT_EQ(record_of({"estimate", "x.txt", "--exact-up-to", "5"})["truth"]["lis"], 3);
}

TEST_F(SingleCommandTest, ExactShowsWhatItReadAndWhatItSkipped) {
  write_text("x.csv", "x,y\n5.0,1.0\n,\nNA,0\n6.0,2.0\n");
  expect_refusal({"exact", "x.csv", "--column", "x"}, R"(set "missing" to "skip")");
  const std::vector<std::string> words = {"exact",     "x.csv", "--column",  "1",
                                          "--missing", "skip",  "--indices", "lis.txt"};
  const Reply reply = call(words);
  EXPECT_THAT(reply.out, HasSubstr("column 1 ('x'), from '5.0' on line 2; 2 skipped"));
  EXPECT_THAT(reply.err, HasSubstr("x.csv: Skipped 1 missing value, on line 4."));
  EXPECT_EQ(read_text("lis.txt"), "0\n3\n");
  EXPECT_EQ(record_of(words)["reading"]["skipped"], 2);
}

TEST_F(SingleCommandTest, EstimateSaysWhatItsAnswerMeans) {
  const std::string out =
      call({"estimate", "--instance", long_pairs, "--algorithm", "guided", "--interval"}).out;
  for (const char* part : {"of 1,099,511,627,776 elements", "with 95% confidence", "measured",
                           "549,755,813,888 (closed form)", "of the array's length"}) {
    EXPECT_THAT(out, HasSubstr(part));
  }
}

TEST_F(SingleCommandTest, EstimateSaysWhenItIsBelowItsOwnError) {
  const char* permutation = R"({"generator": "random_permutation", "n": "2^30"})";
  const std::string out = call({"estimate", "--instance", permutation}).out;
  for (const char* part : {"below delta * n", "'zoom'", "8.5e+07"})
    EXPECT_THAT(out, HasSubstr(part));
  for (const char* name : {"zoom", "stream_sqrt"}) {
    EXPECT_THAT(call({"estimate", "--instance", R"({"generator": "reversed", "n": 1000})",
                      "--algorithm", name})
                    .out,
                testing::Not(HasSubstr("is below")));
  }
  EXPECT_THAT(call({"estimate", "--instance", long_pairs}).out,
              testing::Not(HasSubstr("below delta * n")));
}

TEST_F(SingleCommandTest, ADefaultAnswerThatItsBudgetCannotProveSaysSo) {
  const Reply reply = call({"estimate", "--instance", long_pairs, "--param", "query_budget=1e3"});
  EXPECT_EQ(reply.status, 1);
  EXPECT_THAT(reply.err, HasSubstr("a query_budget limits the proof too"));
}

TEST_F(SingleCommandTest, TheIntervalHasItsOwnQueries) {
  Json plain = record_of({"estimate", "--instance", long_pairs, "--algorithm", "guided"});
  Json record =
      record_of({"estimate", "--instance", long_pairs, "--algorithm", "guided", "--interval"});
  EXPECT_FALSE(plain.contains("interval"));
  EXPECT_EQ(record["queries"], plain["queries"]);
  EXPECT_GT(record["interval"]["queries"], 0);
  EXPECT_LE(record["interval"]["lower"], record["truth"]["lis"]);
  EXPECT_GE(record["interval"]["upper"], record["truth"]["lis"]);
}

TEST_F(SingleCommandTest, ALimitEndsTheRunWithStatusOne) {
  const Reply reply =
      call({"estimate", "--instance", long_pairs, "--limit", "queries=9", "--json"});
  EXPECT_EQ(reply.status, 1);
  EXPECT_EQ(Json::parse(reply.out)["limit"], "queries");
}

TEST_F(SingleCommandTest, ATraceHoldsTheTreeAndItsRecord) {
  const Json record = record_of({"estimate", "--instance", long_pairs, "--trace", "trace.json"});
  Json trace = read_json("trace.json");
  EXPECT_EQ(trace["record"], record);
  EXPECT_EQ(trace["nodes"][0]["box"],
            Json::parse(R"({"begin": 0, "end": 1099511627776, "low": null, "high": null})"));
  EXPECT_EQ(trace["nodes"][0]["splitter"].size(), 2);
  EXPECT_EQ(trace["nodes"][1]["parent"], 0);
  EXPECT_EQ(trace["samples"].size(), 256);
}

TEST_F(SingleCommandTest, ARefusedTraceLeavesTheOldFile) {
  write_text("x.txt", "1 2");
  write_text("trace.json", "old");
  expect_refusal({"estimate", "x.txt", "--algorithm", "exact", "--trace", "trace.json"}, "trace");
  EXPECT_EQ(read_text("trace.json"), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator("."), {}), 2);
}

TEST_F(SingleCommandTest, DistanceGivesARangeOrACeiling) {
  Json record = record_of({"distance", "--instance", long_pairs, "--tau", "0.5"});
  EXPECT_LE(record["distance"], 0.5);
  EXPECT_GE(record["distance_upper"], 0.5);
  EXPECT_EQ(record["distance_at_most"], false);
  EXPECT_GE(record["distance_rounds"], 1);
  EXPECT_THAT(call({"distance", "--instance", long_pairs, "--tau", "0.5"}).out,
              HasSubstr("between 0."));
  write_text("x.txt", "1 2 3");
  EXPECT_THAT(call({"distance", "x.txt", "--no-certify", "--param", "floor=0.1"}).out,
              HasSubstr("at most 0"));
}

TEST_F(SingleCommandTest, ExactWritesTheIndicesOfOneLis) {
  write_text("x.csv", "day,price\n1,8\n2,9\n3,1\n4,2\n5,3\n");
  Json record = record_of({"exact", "x.csv", "--column", "price", "--indices", "lis.txt"});
  EXPECT_EQ(record["estimate"], 3);
  EXPECT_EQ(record["truth"]["source"], "exact");
  EXPECT_EQ(read_text("lis.txt"), "2\n3\n4\n");
}

TEST_F(SingleCommandTest, ExactListsTheStraysAsTheyWereWritten) {
  write_text("x.csv", "Sales\n\nk;v\na;1,50\n\"b\nb\";9 999\nc;NA\nd;2\ne;-0,50\nf;3\n");
  const Reply reply = call({"exact", "x.csv", "--column", "v", "--missing", "skip", "--strays",
                            "out.csv", "--indices", "lis.txt"});
  EXPECT_THAT(reply.out, HasSubstr("2 elements out of place (40%)"));
  EXPECT_EQ(read_text("out.csv"), "index,value,line\n1,9 999,5\n4,\"-0,50\",9\n");
  EXPECT_EQ(read_text("lis.txt"), "0\n3\n5\n");
  expect_refusal({"exact", "x.csv", "--column", "v", "--missing", "skip", "--strays", "x.csv"},
                 "would overwrite the input");
}

TEST_F(SingleCommandTest, StraysOfABinaryFileHaveNoLine) {
  write_text("x.txt", "1 -2.5 2 3");
  call({"generate", "--instance", R"({"generator": "file", "path": "x.txt"})", "--out", "x.f64"});
  call({"exact", "x.f64", "--order", "increasing", "--strays", "out.csv"});
  EXPECT_EQ(read_text("out.csv"), "index,value\n0,1\n");
  call({"exact", "x.f64", "--order", "decreasing", "--strays", "out.csv"});
  EXPECT_EQ(read_text("out.csv"), "index,value\n2,2\n3,3\n");
  expect_refusal({"exact", "x.f64", "--strays", "out.csv", "--indices", "./out.csv"}, "--strays");
}

TEST_F(SingleCommandTest, NoShareIsRoundedToNothingOrTheWhole) {
  const std::string falling = R"({"generator": "reversed", "n": 1000000})";
  EXPECT_THAT(call({"exact", "--instance", falling}).out,
              AllOf(HasSubstr("(0.0001%)"), HasSubstr("999,999 elements out of place (99.9999%)")));
  EXPECT_THAT(call({"distance", "--instance", falling}).out, HasSubstr("exactly 0.999999:"));
  EXPECT_EQ(fixed_share_text(0.99999), "0.99999");
  EXPECT_EQ(fixed_share_text(-3e-7), "-3e-07");
  EXPECT_EQ(fixed_share_text(1), "1.0000");
}

TEST_F(SingleCommandTest, IndicesJoinARedirectedStandardOutput) {
  write_text("x.txt", "1 2");
  testing::internal::CaptureStdout();
  std::cout << "before" << std::endl;
  call({"exact", "x.txt", "--indices", "/dev/stdout"});
  call({"exact", "x.txt", "--indices", "-"});
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "before\n0\n1\n0\n1\n");
}

TEST_F(SingleCommandTest, TheFileGeneratorsParametersAreOptions) {
  write_text("x.txt", "9\n1,5\n2,5\n");
  Json record = record_of({"exact", "x.txt", "--decimal", "comma", "--skip", "1"});
  EXPECT_EQ(record["instance"]["n"], 2);
  EXPECT_EQ(record["estimate"], 2);
  expect_refusal({"exact", "--instance", long_pairs, "--column", "1"}, "--column goes with a file");
}

TEST_F(SingleCommandTest, TheEmptyArrayGivesFiniteNumbers) {
  const std::string empty = R"({"generator": "sorted", "n": 0})";
  EXPECT_EQ(record_of({"exact", "--instance", empty})["error"], 0);
  EXPECT_THAT(call({"estimate", "--instance", empty}).out, HasSubstr("0 of 0 elements (0%)"));
}

TEST_F(SingleCommandTest, AnOutputNeverReplacesTheInput) {
  write_text("x.txt", "2 1");
  expect_refusal({"exact", "x.txt", "--indices", "./x.txt"}, "would overwrite the input");
  expect_refusal({"estimate", "x.txt", "--trace", "x.txt"}, "would overwrite the input");
  expect_refusal({"exact", "x.txt", "--indices", "absent/lis.txt"}, "cannot write absent/lis.txt");
  EXPECT_EQ(read_text("x.txt"), "2 1");
}

TEST_F(SingleCommandTest, WritingToRedirectedStandardOutputKeepsWhatIsThere) {
  testing::internal::CaptureStdout();  // Into a regular file, as a shell's > does.
  std::cout << "before " << std::flush;
  call({"generate", "--instance", R"({"generator": "sorted", "n": 2})", "--out", "/dev/stdout"});
  std::cout << "after" << std::flush;
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "before 0\n1\nafter");
}

TEST_F(SingleCommandTest, AGeneratedFileIsTheInstance) {
  const std::string instance = R"({"generator": "random_permutation", "n": 500})";
  const Json lis = record_of({"exact", "--instance", instance, "--seed", "3"})["estimate"];
  for (const char* file : {"x.npy", "x.u32", "x.txt"}) {
    ASSERT_EQ(call({"generate", "--instance", instance, "--seed", "3", "--out", file}).status, 0);
    EXPECT_EQ(record_of({"exact", file})["estimate"], lis) << file;
  }
}

TEST_F(SingleCommandTest, ExplainShowsAPlanThatEstimateRefuses) {
  const Reply reply =
      call({"explain", "--algorithm", "basic", "--n", "2^40", "--param", "preset=paper"});
  EXPECT_EQ(reply.status, 0);
  for (const char* part : {"rho", "predicted cost", "accuracy", "refused"}) {
    EXPECT_THAT(reply.out, HasSubstr(part));
  }
  expect_refusal(
      {"estimate", "--instance", long_pairs, "--algorithm", "basic", "--param", "preset=paper"},
      "paper");
}

TEST_F(SingleCommandTest, ALowEstimateIsNotSaidToShowASmallLisWhereTheTruthRefutesThat) {
  const auto text = [&](const std::string& generator) {
    return call({"estimate", "--instance", R"({"n": "2^30", "generator": ")" + generator + R"("})",
                 "--algorithm", "basic", "--param", "levels=1"})
        .out;
  };
  EXPECT_THAT(text("reversed"), HasSubstr("the estimate is below delta"));
  EXPECT_THAT(text("f_prime"), testing::Not(HasSubstr("the estimate is below delta")));
}

TEST_F(SingleCommandTest, AnEstimateOfAMappedFileCountsItsPages) {
  call({"generate", "--instance", R"({"generator": "sorted", "n": "2^22"})", "--out", "a.i64"});
  const Json pages =
      Json::parse(call({"estimate", "a.i64", "--algorithm=guided", "--json"}).out)["pages"];
  EXPECT_EQ(pages["total"], 8192);
  EXPECT_GT(pages["touched"], 100);
  EXPECT_LT(pages["touched"], 4096);
  // Solving the array for its true LIS is no part of the run.
  EXPECT_EQ(Json::parse(
                call({"estimate", "a.i64", "--algorithm=guided", "--json", "--exact-up-to", "2^22"})
                    .out)["pages"],
            pages);
  EXPECT_THAT(call({"estimate", "a.i64", "--algorithm=guided"}).out,
              HasSubstr("of the file's 8,192 pages of 4 KB"));
}

}  // namespace
}  // namespace sublis::experiments
