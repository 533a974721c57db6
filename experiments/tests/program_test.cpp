#include "process/shell.hpp"
#include "sublis/errors.hpp"
#include "tests/program_fixture.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;
using ProgramTest = ProgramFixture;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

TEST(SplitWords, KnowsQuotesAndBackslashesAndNothingElse) {
  EXPECT_THAT(split_words(R"( a 'b c'd  "e \" \n" f\ g '' $HOME;*|>x )"),
              ElementsAre("a", "b cd", R"(e " \n)", "f g", "", "$HOME;*|>x"));
  EXPECT_THROW(split_words("a 'b"), InputError);
  const std::vector<std::string> awkward = {"it's", "a  b", "", R"(\")"};
  EXPECT_EQ(split_words(shell_command(awkward)), awkward);
}

TEST_F(ProgramTest, ARivalIsToldOfItsRunAndItsReadsAreCounted) {
  const Json parameters = {{"samples", 1e3}, {"rule", {{"share", 0.5}, {"path", "up"}}}};
  write_config({{{"generator", "reversed"}, {"n", 1000}}},
               {rival(honest_rival, {{"parameters", parameters}})});
  ASSERT_EQ(run().status, 0);
  const Json record = program_record();
  EXPECT_EQ(read_text("first.txt"),
            R"({"n":1000,"seed":)" + record["seed"].dump() +
                R"(,"parameters":{"samples":1000,"rule":{"share":0.5,"path":"up"}}})"
                "\n");
  EXPECT_EQ(read_json("values.txt"), Json::parse(R"({"values": [996, 982]})"));
  EXPECT_EQ(record["queries"], 3);
  EXPECT_EQ(record["estimate"], 412.5);
  EXPECT_EQ(record["error"], 0.4115);
}

TEST_F(ProgramTest, ARivalIsToldOfItsBudgetAndGetsNoReadBeyondIt) {
  write_config({sorted()}, {rival(honest_rival, {{"query_budget", 3}})});
  ASSERT_EQ(run().status, 0);
  EXPECT_EQ(read_json("first.txt")["query_budget"], 3);
  EXPECT_EQ(program_record()["algorithm"]["query_budget"], 3);
  EXPECT_FALSE(program_record().contains("memory"));

  write_config({sorted()}, {rival(honest_rival, {{"query_budget", 2}})});
  EXPECT_EQ(run("run", "over").status, 1);
  EXPECT_THAT(read_runs("over").at(0)["message"].get<std::string>(),
              HasSubstr("asked for 3 reads in all, and its query_budget is 2"));
}

TEST_F(ProgramTest, TheNamesOfAProgramsParametersMeanNothingToAConfig) {
  const Json range = {{"from", 0}, {"to", 1}, {"step", 0.5}};
  write_config({sorted()}, {rival("", {{"parameters", {{"step", 3}}}}),
                            rival("", {{"parameters", {{"levels", range}}}})});
  const Reply reply = call({"run", "c.json", "--dry-run", "--allow-commands"});
  EXPECT_THAT(reply.out, HasSubstr("parameters={step=3}")) << reply.err;
  EXPECT_THAT(reply.out, HasSubstr("parameters={levels=0.5}"));

  const Json fine = {{"from", 0}, {"to", 1}, {"step", 0.0001}};
  write_config({sorted()}, {rival("", {{"parameters", {{"levels", fine}, {"n", fine}}}})});
  expect_refusal({"run", "c.json", "--dry-run", "--allow-commands"}, "more than 10000000 runs");
}

TEST_F(ProgramTest, ARivalMayAskAheadAndLeaveOutItsLastNewline) {
  write_config({sorted()},
               {rival(R"(printf '{"read": [1]}\r\n{"read": [2.0, 3]}\n{"estimate": 5}')")});
  ASSERT_EQ(run().status, 0);
  EXPECT_EQ(program_record()["queries"], 3);
  EXPECT_EQ(program_record()["estimate"], 5);
}

TEST_F(ProgramTest, ARivalGetsAnIntervalThatOwesNothingToItsEstimate) {
  write_config({{{"generator", "sorted"}, {"n", "2^30"}}},
               {rival(honest_rival, {{"interval", true}})});
  ASSERT_EQ(run().status, 0);
  EXPECT_EQ(program_record()["queries"], 3);
  EXPECT_GT(program_record()["interval"]["lower"], 0.9 * 0x1p30);
  write_config({sorted()}, {rival(honest_rival, {{"certify", true}})});
  expect_refusal({"run", "c.json", "--allow-commands"}, "certify");
}

TEST_F(ProgramTest, ARivalAlwaysSeeksANonDecreasingSubsequence) {
  for (const std::string order : {"increasing", "decreasing"}) {
    write_config({{{"generator", "constant"}, {"n", 1000}}},
                 {rival(honest_rival, {{"order", order}})});
    ASSERT_EQ(run("run", order).status, 0);
    const Json values = read_json("values.txt")["values"];
    EXPECT_GT(values[0], values[1]);
  }
}

TEST_F(ProgramTest, AGeneratorMayRoundItsLengthDownAndGetsEachTrialsSeed) {
  write_config({generator(honest_generator, {{"parameters", {{"path", "up"}, {"seed", 3}}}})},
               {exact()}, {{"trials", 2}});
  ASSERT_EQ(run().status, 0);
  EXPECT_EQ(read_json("out/summary.json")["cells"][0]["instance"]["n"], 900);
  for (const Json& record : read_runs("out")) {
    EXPECT_EQ(record["estimate"], 900);
    EXPECT_EQ(record["truth"]["lis"], 900);
    EXPECT_THAT(read_text("first.txt"), HasSubstr(R"({"n":1000,"seed":)" + record["seed"].dump() +
                                                  R"(,"parameters":{"path":"up","seed":3}})"));
  }
}

TEST_F(ProgramTest, ExactChecksTheLisThatAGeneratorStates) {
  const Json wrong =
      generator(R"(read first; echo '{"n": 2, "lis": 2}'; read line; echo '{"values": [5, 4]}')");
  const Reply reply = call({"exact", "--instance", wrong.dump(), "--allow-commands"});
  EXPECT_EQ(reply.status, 1);
  EXPECT_THAT(reply.err, HasSubstr("gives the LIS 2, but that of its array is 1"));
}

TEST_F(ProgramTest, AGeneratorKeepsASeedOfItsOwn) {
  write_config({generator(honest_generator, {{"seed", 8}})}, {exact()}, {{"trials", 2}});
  ASSERT_EQ(run().status, 0);
  for (const Json& record : read_runs("out")) EXPECT_EQ(record["instance"]["seed"], 8);
  EXPECT_EQ(read_json("out/summary.json")["cells"][0]["instance"]["seed"], 8);
}

TEST_F(ProgramTest, AGeneratorOfRealsWithNoKnownLisIsSolved) {
  write_config({generator(R"(read first; echo '{"n": 5, "lis": null}'
                             while read line; do echo '{"values": [2, -0.5, 0, 1e-3, 1]}'; done)")},
               {exact()});
  ASSERT_EQ(run().status, 0);
  EXPECT_EQ(program_record()["truth"], Json({{"lis", 4}, {"source", "exact"}}));
}

TEST_F(ProgramTest, RealsThatStartWholeMustBeAnnounced) {
  const std::string answers =
      R"(read line; echo '{"values": [1, 2]}'; read line; echo '{"values": [1.5]}')";
  for (const std::string real : {"true", "false"}) {
    write_config({generator(R"(read first; echo '{"n": 1000, "lis": 9, "real": )" + real + "}'; " +
                            answers)},
                 {rival(honest_rival)});
    const Reply reply = run("run", real);
    EXPECT_EQ(reply.status, real == "true" ? 0 : 1);
    EXPECT_EQ(reply.err.find(R"(add "real": true)") == std::string::npos, real == "true");
  }
}

TEST_F(ProgramTest, NoCommandStartsAProgramWithoutLeave) {
  const std::string instance = generator("touch started").dump();
  const std::string plain = sorted().dump();
  const std::string command = "command=" + rival("touch started")["command"].get<std::string>();
  std::vector<std::vector<std::string>> calls = {
      {"generate", "--instance", instance, "--out", "a.txt"},
      {"estimate", "--instance", plain, "--algorithm", "command", "--param", command},
      {"search", "--algorithm", "command", "--param", command, "--evaluations", "1", "--out",
       "out"}};
  for (const char* name : {"estimate", "exact", "distance", "diagnose"})
    calls.push_back({name, "--instance", instance});
  for (const auto& words : calls) expect_refusal(words, "--allow-commands");

  for (const bool as_rival : {true, false}) {
    write_config({Json::parse(as_rival ? plain : instance)},
                 {as_rival ? rival("touch started") : exact()});
    expect_refusal({"run", "c.json", "--out", "out"}, "--allow-commands");
    expect_refusal({"run", "c.json", "--dry-run"}, "--allow-commands");
    expect_refusal({"check", "c.json", "--out", "out"}, "--allow-commands");
    expect_refusal({"run", "c.json", "--set", "allow_commands=true"}, "unknown");
  }
  EXPECT_EQ(call({"explain", "--algorithm", "command", "--param", command, "--n", "9"}).status, 0);
  EXPECT_FALSE(fs::exists("started"));
  EXPECT_FALSE(fs::exists("out"));
}

TEST_F(ProgramTest, StoredResultsNeedNeitherLeaveNorThePrograms) {
  write_config({generator(honest_generator)}, {rival(honest_rival)}, {{"trials", 20}});
  ASSERT_EQ(run().status, 0);
  fs::remove("rival.sh");
  fs::remove("generator.sh");
  EXPECT_EQ(call({"merge", "out", "--out", "merged"}).status, 0);
  EXPECT_EQ(untimed_runs("merged"), untimed_runs("out"));
  EXPECT_EQ(call({"compare", "out", "merged"}).status, 0);
}

TEST_F(ProgramTest, AProgramStartsInItsConfigsFolderWithNoShell) {
  write_text("a b/rival.sh", R"(printf '%s\n' "$@" > words.txt; echo '{"estimate": 1}')");
  write_config({sorted()},
               {{{"name", "command"}, {"command", "sh rival.sh $HOME 'x y' ; touch started > z"}}});
  fs::rename("c.json", "a b/c.json");
  ASSERT_EQ(call({"run", "a b/c.json", "--allow-commands"}).status, 0);
  EXPECT_EQ(read_text("a b/words.txt"), "$HOME\nx y\n;\ntouch\nstarted\n>\nz\n");
  EXPECT_FALSE(fs::exists("a b/started"));
}

TEST_F(ProgramTest, ABadEntryIsRefusedByItsKey) {
  const auto expect_bad = [](const Json& instance, const Json& algorithm,
                             const std::string& message) {
    write_config({instance}, {algorithm});
    expect_refusal({"run", "c.json", "--allow-commands"}, message);
  };
  expect_bad(sorted(), {{"name", "command"}}, "algorithms[0].command: is required");
  expect_bad(sorted(), {{"name", "comand"}}, "did you mean 'command'?");
  expect_bad(sorted(), rival("", {{"command", " "}}), "algorithms[0].command: must name a program");
  expect_bad(sorted(), rival("", {{"command", "sh 'x"}}), "command: has a ' that is never closed");
  expect_bad(sorted(), rival("", {{"parameters", 3}}), "parameters: must be an object");
  expect_bad(sorted(), rival("", {{"files", "absent.py"}}), "absent.py does not exist");
  expect_bad(sorted(), rival("", {{"folder", "absent"}}), "absent is not a folder");
  expect_bad({{"generator", "mirror"}, {"inner", generator("")}}, exact(),
             "instances[0].inner: a program cannot be a part");
}

TEST_F(ProgramTest, ResumingRedoesJustTheRunsOfAChangedProgram) {
  write_text("lib/deep/helper.sh", "# 1");
  write_config({generator(honest_generator), sorted()},
               {rival(honest_rival, {{"files", "lib"}}), exact()});
  ASSERT_THAT(run().err, HasSubstr("0 done, 4 to do"));
  write_text("lib/__pycache__/helper.pyc", "");
  write_text("rival.sh", honest_rival);
  EXPECT_THAT(run().err, HasSubstr("4 done, 0 to do"));
  const Json seed = read_runs("out").front()["seed"];
  for (const char* file : {"rival.sh", "generator.sh", "lib/deep/helper.sh"}) {
    write_text(file, read_text(file) + "\n# changed");
    EXPECT_THAT(run().err, HasSubstr("2 done, 2 to do")) << file;
    EXPECT_EQ(read_runs("out").size(), 4);
  }
  EXPECT_THAT(read_text("out/runs.jsonl"), HasSubstr(seed.dump()));
}

TEST_F(ProgramTest, OneCommandInTwoFoldersIsTwoPrograms) {
  for (const std::string folder : {"1", "3"}) {
    write_text(folder + "/values.txt", R"({"values": [2, )" + folder + "]}\n");
    write_text(folder + "/main.sh",
               R"(read first; echo '{"n": 2}'; while read line; do cat values.txt; done)");
  }
  write_config({generator("", {{"command", "sh main.sh"}, {"folder", {"1", "3"}}})}, {exact()});
  ASSERT_THAT(run().out, HasSubstr("sh main.sh folder=3"));
  ASSERT_EQ(read_runs("out").size(), 2);
  for (const Json& record : read_runs("out"))
    EXPECT_EQ(record["truth"]["lis"], record["instance"]["folder"] == "1" ? 1 : 2);
}

TEST_F(ProgramTest, ATimeoutIsNoPartOfARun) {
  write_config({generator(honest_generator)}, {rival(honest_rival)});
  ASSERT_EQ(run().status, 0);
  write_config({generator(honest_generator, {{"timeout", 99}})},
               {rival(honest_rival, {{"timeout", 99}})});
  EXPECT_THAT(run().err, HasSubstr("1 done, 0 to do"));
}

TEST_F(ProgramTest, NoOutputReplacesAProgramsFile) {
  expect_refusal({"generate", "--instance", generator(honest_generator).dump(), "--allow-commands",
                  "--out", "generator.sh"},
                 "generator.sh");
  EXPECT_EQ(read_text("generator.sh"), honest_generator);
}

TEST_F(ProgramTest, CompareSeesARivalGetWorse) {
  write_config({sorted()}, {rival(R"(echo '{"estimate": 990}')")}, {{"trials", 20}});
  ASSERT_EQ(run("run", "before").status, 0);
  rival(R"(echo '{"estimate": 500}')");
  ASSERT_EQ(run("run", "after").status, 0);
  EXPECT_EQ(call({"compare", "before", "after"}).status, 1);
  EXPECT_EQ(call({"compare", "after", "before"}).status, 0);
}

TEST_F(ProgramTest, AClaimSelectsByAProgramsParameterAndItsWorstRunReplaysAnywhere) {
  const Json claim = {{"name", "close"},
                      {"metric", "abs_error"},
                      {"at_most", 0.05},
                      {"where", {{"parameters.guess", 300}}}};
  const std::string script = R"(read first; guess=${first##*:}; echo "{\"estimate\": ${guess%\}}")";
  write_config({generator(honest_generator)},
               {rival(script, {{"parameters", {{"guess", {900, 300, 100}}}}})},
               {{"claims", Json::array({claim})}});
  const Reply reply = run("check");
  EXPECT_EQ(reply.status, 1) << reply.err;
  const std::size_t start = reply.out.find("sublis estimate");
  ASSERT_NE(start, std::string::npos) << reply.out;
  const std::vector<std::string> words =
      split_words(reply.out.substr(start, reply.out.find('\n', start) - start));
  fs::current_path("out");
  EXPECT_EQ(record_of({words.begin() + 1, words.end()})["estimate"], 300);
}

TEST_F(ProgramTest, ASearchFindsWhatBeatsARivalAndNoticesItsChange) {
  rival(R"(echo '{"estimate": 0}')");
  const std::vector<std::string> search = {"search",
                                           "--algorithm",
                                           "command",
                                           "--param",
                                           "command=sh rival.sh",
                                           "--param",
                                           "parameters.k=2",
                                           "--allow-commands",
                                           "--evaluations",
                                           "10",
                                           "--finds",
                                           "1",
                                           "--n",
                                           "256",
                                           "--out",
                                           "deep/found"};
  ASSERT_EQ(call(search).status, 0);
  EXPECT_GT(read_json("deep/found/search.json")["finds"][0]["score"], 0.5);
  ASSERT_EQ(call({"run", "deep/found/found.json", "--out", "out", "--allow-commands"}).status, 0);
  EXPECT_EQ(program_record()["algorithm"]["parameters"], Json({{"k", 2}}));
  rival(R"(echo '{"estimate": 1}')");
  expect_refusal(search, "a program whose files have changed");
}

}  // namespace

}  // namespace sublis::experiments
