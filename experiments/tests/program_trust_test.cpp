// What sublis must not take on trust from a program: its earlier runs, its files and its word.

#include "tests/program_fixture.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;
using ProgramTrustTest = ProgramFixture;
using testing::HasSubstr;

Json unnamed_rival() { return {{"name", "command"}, {"command", "sh -c '. ./mine.sh'"}}; }

void write_mine(int estimate) {
  write_text("mine.sh", R"(read first; echo '{"estimate": )" + std::to_string(estimate) + "}'");
}

TEST_F(ProgramTrustTest, CheckMakesTheRunsOfAProgramAnewAndKeepsTheOld) {
  write_config(
      {sorted()}, {rival(". ./mine.sh"), exact()},
      Json::parse(R"({"trials": 2, "claims": [{"name": "a", "metric": "abs_error", "at_most": 0,
                                "tiers": {"quick": {"trials": 1}}}]})"));
  write_mine(1000);
  ASSERT_EQ(run("check").status, 0);
  write_mine(5);
  const Reply reply =
      call({"check", "c.json", "--out", "out", "--allow-commands", "--tier", "quick"});
  EXPECT_EQ(reply.status, 1);
  EXPECT_THAT(reply.err, HasSubstr("2 done, 1 to do"));
  EXPECT_THAT(read_text("out/replaced.jsonl"), HasSubstr(R"("estimate":1000)"));
  EXPECT_THAT(run().err, HasSubstr("3 done, 1 to do"));
}

TEST_F(ProgramTrustTest, RunResumesAProgramWithNoKnownFileOnlyOnRequest) {
  write_config({sorted()}, {unnamed_rival()});
  write_mine(1000);
  run();
  write_mine(5);
  EXPECT_THAT(call({"run", "c.json", "--out", "out", "--allow-commands", "--keep-stale"}).err,
              HasSubstr("1 done, 0 to do"));
  run();
  EXPECT_EQ(program_record()["estimate"], 5);

  write_config({sorted()},
               {{{"name", "command"}, {"command", "/bin/sh -c '. ./mine.sh' -m mine"}}});
  run();
  EXPECT_THAT(run().err, HasSubstr("0 done, 1 to do"));

  const std::vector<std::string> search = {
      "search",           "--algorithm=command", "--param=command=sh -c '. ./mine.sh'",
      "--allow-commands", "--evaluations=1",     "--finds=1",
      "--n=64",           "--out=found"};
  ASSERT_EQ(call(search).status, 0);
  expect_refusal(search, "a program that names no file");
}

TEST_F(ProgramTrustTest, LinksAreFollowedAndMayLoopOrDangle) {
  write_text("elsewhere/helper.sh", "# 1");
  fs::create_directory("lib");
  fs::create_directory_symlink("../elsewhere", "lib/linked");
  fs::create_directory_symlink("../lib", "elsewhere/back");
  fs::create_symlink("itself", "lib/itself");
  fs::create_symlink("nowhere", "lib/dangling");
  write_config({sorted()}, {rival(honest_rival, {{"files", "lib"}})});
  run();
  EXPECT_THAT(run().err, HasSubstr("1 done, 0 to do"));
  write_text("elsewhere/helper.sh", "# 2");
  EXPECT_THAT(run().err, HasSubstr("0 done, 1 to do"));
}

TEST_F(ProgramTrustTest, NoRecordIsMadeOfAProgramThatIsEditedMeanwhile) {
  write_text("lib/helper.sh", "");
  write_config({sorted()}, {rival(R"(read first; echo >> lib/helper.sh; echo '{"estimate": 1}')",
                                  {{"files", "lib"}})});
  const Reply reply = run();
  EXPECT_EQ(reply.status, 2);
  EXPECT_THAT(reply.err, HasSubstr("helper.sh: changed while it was in use"));
  EXPECT_EQ(read_text("out/runs.jsonl"), "");
}

TEST_F(ProgramTrustTest, AGeneratorThatStatesAFalseLisIsRefused) {
  std::string script = honest_generator;
  const Json liar = generator(script.replace(script.find("900}"), 3, "450"));
  write_config({liar}, {exact()});
  const std::string message = "gives the LIS 450 for n = 1000, but that of its array is 900";
  expect_refusal({"run", "c.json", "--allow-commands"}, message);
  expect_refusal({"estimate", "--instance", liar.dump(), "--allow-commands"}, message);
}

TEST_F(ProgramTrustTest, DistinctValuesStayDistinctOrAreRefused) {
  const auto with = [](const std::string& parameters) {
    write_config({sorted()}, {rival(honest_rival, {{"parameters", "?"}})});
    std::string config = read_text("c.json");
    write_text("c.json", config.replace(config.find(R"("?")"), 3, parameters));
    return run();
  };
  for (const char* alike :
       {R"({"x": [1, "1"]})", R"({"x": {"y": ["true", true]}})", R"({"x": [1e6, "1000000"]})"})
    EXPECT_THAT(with(alike).err, HasSubstr("no table could tell apart")) << alike;
  EXPECT_THAT(with(R"({"a.b": 1, "a": {"b": 2}})").err, HasSubstr("names two parameters"));
  for (const std::string large :
       {"9223372036854775808", "-9223372036854775809", "100000000000000000001"}) {
    EXPECT_THAT(with(R"({"x": [1, )" + large + "]}").err, HasSubstr(large + " does not fit"));
    expect_refusal({"estimate", "--instance", sorted().dump(), "--algorithm", "command", "--param",
                    "parameters.x=" + large},
                   "does not fit");
  }
  for (const std::string value :
       {"1", R"("1")", "true", R"("true")", "9223372036854775807", "9223372036854775806"}) {
    EXPECT_THAT(with(R"({"x": )" + value + "}").err, HasSubstr("0 done, 1 to do"));
    EXPECT_THAT(read_text("first.txt"), HasSubstr(R"({"x":)" + value + "}"));
  }
}

TEST_F(ProgramTrustTest, AParametersNameStaysOneHeadingOfText) {
  write_config({sorted()},
               {rival(honest_rival, {{"parameters", {{"a,b", 1}, {"c,=1+1\"\n", 2}}}})});
  run();
  EXPECT_THAT(read_text("out/summary.csv"),
              HasSubstr(",\"algorithm.parameters.a,b\",\"algorithm.parameters.c,=1+1\"\"\n\","));
  EXPECT_EQ(run().status, 0);
}

TEST_F(ProgramTrustTest, CompareReplaysAProgramInItsFolder) {
  write_config({sorted()}, {unnamed_rival()});
  write_mine(1000);
  run("run", "old");
  write_mine(5);
  run("run", "new");
  const Reply reply = call({"compare", "old", "new"});
  EXPECT_EQ(reply.status, 1);
  EXPECT_THAT(reply.out, HasSubstr("folder=" + fs::current_path().string()));
  EXPECT_THAT(reply.out, HasSubstr("--allow-commands"));
}

}  // namespace
}  // namespace sublis::experiments
