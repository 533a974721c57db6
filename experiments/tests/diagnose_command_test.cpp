#include "workspace.hpp"

namespace sublis::experiments {
namespace {

using testing::HasSubstr;

class Diagnose : public Workspace {
 protected:
  static std::vector<std::string> words(const std::string& algorithm, const Json& parameters,
                                        const std::string& n = "2^18") {
    std::vector<std::string> all = {"diagnose", "--algorithm", algorithm, "--instance",
                                    Json{{"generator", "f_prime"}, {"n", n}}.dump()};
    for (const auto& item : parameters.items()) {
      const Json& value = item.value();
      all.push_back("--param=" + item.key() + "=" +
                    (value.is_string() ? value.get<std::string>() : value.dump()));
    }
    return all;
  }

  static void expect_found_and_mended(const std::string& algorithm, Json planted,
                                      const std::string& cause) {
    SCOPED_TRACE(algorithm + planted.dump());
    const Json record = record_of(words(algorithm, planted));
    EXPECT_EQ(record["largest_cause"], cause);
    double sum = 0;
    for (const Json& elements : record["loss"]) sum += elements.get<double>();
    EXPECT_NEAR(sum, record["truth"]["lis"].get<double>() - record["estimate"].get<double>(), 1e-6);
    planted.update(record["advice"]);
    const double after = record_of(words(algorithm, planted))["error"];
    EXPECT_LT(std::fabs(after), std::fabs(record["error"].get<double>()) / 2);
  }
};

TEST_F(Diagnose, NamesAPlantedCauseAndItsAdviceHalvesTheError) {
  expect_found_and_mended("basic", {{"levels", 1}}, "levels");
  expect_found_and_mended("guided", {{"levels", 0}}, "levels");
  expect_found_and_mended("improved", {{"violation_share", 0.9}}, "splitter");
  expect_found_and_mended("guided", {{"grid_rounds", 0}}, "grid");
  expect_found_and_mended("guided", {{"negligible_share", 0.7}}, "given_up");
  expect_found_and_mended("basic", {{"exact_width", 1}}, "given_up");
  expect_found_and_mended("guided", {{"samples", 1}, {"max_samples", 1}, {"scoring", "index"}},
                          "sampling");
  expect_found_and_mended(
      "basic",
      {{"grid_search", "exhaustive"}, {"levels", 2}, {"grid_precision", 0.5}, {"net_precision", 1}},
      "grid");
}

TEST_F(Diagnose, AdvisesAStepWhereTheUserWeakenedNothing) {
  const Json record = record_of({"diagnose", "--algorithm=basic", "--param=preset=literal",
                                 "--instance", R"({"generator": "f", "n": "2^16"})"});
  ASSERT_EQ(record["largest_cause"], "grid");
  EXPECT_EQ(record["advice"], (Json{{"net_precision", 0.1}}));
}

TEST_F(Diagnose, PrintsTheLossesByLevelAndTheAdvice) {
  const Reply reply = call(words("basic", {{"levels", 1}}));
  EXPECT_EQ(reply.status, 0);
  EXPECT_THAT(reply.out, testing::AllOf(HasSubstr("at level 0"), HasSubstr("87,380"),
                                        HasSubstr("levels: 0.333 n"),
                                        HasSubstr("try --param levels=5 in place of 1")));
}

TEST_F(Diagnose, SaysThatAnArrayIsTooLongAndGivesTheStatistics) {
  std::vector<std::string> command = words("basic", {{"levels", 1}}, "2^40");
  EXPECT_THAT(call(command).out, testing::AllOf(HasSubstr("too long"), HasSubstr("wide boxes"),
                                                HasSubstr("1 grid at level 1")));
  const Json record = record_of(command);
  EXPECT_TRUE(record["loss"].is_null());
  EXPECT_EQ(record["advice"], (Json{{"levels", 5}}));
}

TEST_F(Diagnose, GivesNoAdviceWhereTheErrorIsWithinDelta) {
  for (const char* n : {"2^18", "2^40"}) {
    const std::vector<std::string> command = words("basic", {{"levels", 2}}, n);
    EXPECT_EQ(record_of(command)["advice"], Json::object());
    EXPECT_THAT(call(command).out,
                testing::EndsWith("none, since the error is within delta * n\n"));
  }
}

TEST_F(Diagnose, DrawsNoEmptyArray) {
  write_text("empty.txt", "");
  const Reply reply = call({"diagnose", "empty.txt", "--figure", "a.png"});
  EXPECT_EQ(reply.status, 1);
  EXPECT_THAT(reply.err, HasSubstr("the array is empty"));
  EXPECT_FALSE(std::filesystem::exists("a.png"));
}

TEST_F(Diagnose, BlamesNoCauseWhereCertifyEndedAtALimitOrWithExact) {
  std::vector<std::string> command = words("guided", {{"violation_share", 0.9}});
  command.insert(command.end(), {"--certify", "--limit=queries=100", "--json"});
  const Reply stopped = call(command);
  EXPECT_EQ(stopped.status, 1);
  EXPECT_TRUE(Json::parse(stopped.out)["loss"].is_null());
  EXPECT_THAT(stopped.err, HasSubstr("before it had an estimate"));
  command.resize(command.size() - 2);
  command.emplace_back("--exact-up-to=0");
  EXPECT_THAT(call(command).out, testing::EndsWith("since the whole array was read.\n"));
}

TEST_F(Diagnose, SolvesAFileAndTakesAnEmptyOne) {
  write_text("a.txt", "3 1 2 2 9 4");
  const Json record = record_of({"diagnose", "a.txt", "--order", "increasing"});
  EXPECT_EQ(record["truth"]["lis"], 3);
  EXPECT_EQ(record["loss"]["splitter"], 0);
  EXPECT_TRUE(record["largest_cause"].is_null());
  write_text("empty.txt", "");
  EXPECT_THAT(call({"diagnose", "empty.txt", "--algorithm", "basic"}).out,
              HasSubstr("Nothing was lost"));
}

TEST_F(Diagnose, RefusesBadUsageBeforeItRuns) {
  write_text("a.png", "3 1 2");
  expect_refusal(words("naive_sample", Json::object(), "2^40"), "no recursion to diagnose");
  expect_refusal({"diagnose", "a.png", "--figure", "b.gif"}, "must end in .pdf, .svg or .png");
  expect_refusal({"diagnose", "a.png", "--figure", "a.png"}, "a.png");
  EXPECT_EQ(read_text("a.png"), "3 1 2");
}

TEST_F(Diagnose, RecordsAndExplainSayWhetherATheoremCoversTheRun) {
  write_text("a.txt", "3 1 2 2 9 4");
  std::vector<std::string> command = {"estimate", "a.txt", "--algorithm=basic",
                                      "--param=preset=paper"};
  EXPECT_EQ(record_of(command)["theorem"]["covers"], false);
  EXPECT_THAT(call(command).out, HasSubstr("the proof needs c1 >= 20"));
  command.emplace_back("--param=c1=20");
  EXPECT_EQ(record_of(command)["theorem"]["covers"], true);
  command.emplace_back("--certify");
  EXPECT_EQ(record_of(command)["theorem"]["covers"], false);
  EXPECT_THAT(call({"explain", "--algorithm=improved", "--n=100"}).out,
              HasSubstr("none covers this run"));
}

}  // namespace
}  // namespace sublis::experiments
