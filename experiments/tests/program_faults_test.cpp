#include <sstream>
#include <thread>

#include "tests/program_fixture.hpp"

namespace sublis::experiments {
namespace {

using testing::HasSubstr;

struct Misdeed {
  std::string name;
  std::string script;
  std::string cause;
  double timeout = 60;
};

void PrintTo(const Misdeed& misdeed, std::ostream* out) { *out << misdeed.name; }

/// Whether the process has ended, or does so soon. A killed orphan may remain as a zombie.
bool ends(const std::string& pid) {
  for (int tries = 0; tries < 1000; ++tries) {
    const std::string status = read_text("/proc/" + pid + "/stat");
    if (status.empty() || status.find(") Z ") != std::string::npos) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return false;
}

class MisdeedTest : public ProgramFixture, public testing::WithParamInterface<Misdeed> {
 protected:
  /// Each program starts a child that would outlive it, and says something before its misdeed.
  static std::string script(const Misdeed& misdeed) {
    return "sleep 100 & echo $$ $! >> pids; read first; echo last words >&2\n" + misdeed.script;
  }

  static void expect_no_process() {
    std::istringstream pids(read_text("pids"));
    int count = 0;
    for (std::string pid; pids >> pid; ++count) EXPECT_TRUE(ends(pid)) << pid;
    EXPECT_GE(count, 2);
  }

  /// The sweep has one run of the program, and one other.
  static void expect_a_lone_failure() {
    const Reply reply = run();
    EXPECT_EQ(reply.status, 1) << reply.err;
    EXPECT_THAT(reply.err, HasSubstr(GetParam().cause));
    const std::vector<Json> records = read_runs("out");
    ASSERT_EQ(records.size(), 2);
    EXPECT_TRUE(records[0]["status"] == "ok" || records[1]["status"] == "ok");
    const Json failed = program_record();
    EXPECT_EQ(failed["status"], "error");
    EXPECT_THAT(failed.value("message", ""), HasSubstr(GetParam().cause));
    EXPECT_THAT(failed.value("stderr", ""), HasSubstr("last words"));
    EXPECT_LE(failed.value("stderr", "").size(), 2000);
    EXPECT_LE(failed.value("message", "").size(), 1000);
    expect_no_process();
  }
};

class BadRivalTest : public MisdeedTest {};
class BadGeneratorTest : public MisdeedTest {};

TEST_P(BadRivalTest, FailsItsRunAlone) {
  write_config({sorted()}, {rival(script(GetParam()), {{"timeout", GetParam().timeout}}), exact()});
  expect_a_lone_failure();
}

TEST_P(BadGeneratorTest, FailsItsRunAlone) {
  write_config(
      {generator(script(GetParam()), {{"timeout", GetParam().timeout}, {"n", 2}}), sorted()},
      {exact()});
  expect_a_lone_failure();
}

std::string misdeed_name(const testing::TestParamInfo<Misdeed>& info) { return info.param.name; }

INSTANTIATE_TEST_SUITE_P(
    Misdeeds, BadRivalTest,
    testing::Values(
        Misdeed{"Exits", "exit 3", "exited with status 3"},
        Misdeed{"EndsWithNoAnswer", "exit 0", "exited with status 0 before it had answered"},
        Misdeed{"Crashes", "ulimit -c 0; kill -SEGV $$", "killed by signal 11"},
        Misdeed{"CrashesWithinALine", R"(printf '{"estimate": 4}'; exit 1)",
                "exited with status 1"},
        Misdeed{"CrashesBeforeItsValues",
                R"(echo "{\"read\": [$(yes 999, | head -n 50000 | tr -d '\n') 1]}"; exit 4)",
                "exited with status 4"},
        Misdeed{"Hangs", "sleep 100", "timed out", 0.5},
        Misdeed{"FloodsOneLine", "cat /dev/zero",
                "flooded its output: it wrote more than 64 MB on one line"},
        Misdeed{"FloodsAndNeverReads", R"(yes '{"read": [1, 2, 3]}')",
                "64 MB without reading its input"},
        Misdeed{"FloodsWithEmptyReads", R"(while echo '{"read": []}'; do read values; done)",
                "flooded its output with reads of no index"},
        Misdeed{"FloodsItsStandardError", "yes last words >&2", "timed out", 0.5},
        Misdeed{"WritesBadJson", R"(echo '{"read": [1,'; wait)",
                R"(not a JSON object: '{"read": [1,')"},
        Misdeed{"WritesBytesThatAreNoText", R"(printf '\377\376\n'; wait)", "not a JSON object"},
        Misdeed{"WritesAList", "echo '[1]'", "not a JSON object"},
        Misdeed{
            "WritesDeepBrackets",
            R"(echo "{\"read\": $(yes [ | head -n 99999 | tr -d '\n')$(yes ] | head -n 99999 | tr -d '\n')}")",
            "more than 1000 keys and brackets"},
        Misdeed{"WritesManyKeys",
                R"sh(echo "{$(seq -f '"%g": 0,' -s ' ' 2000) \"estimate\": 1}")sh",
                "more than 1000 keys and brackets"},
        Misdeed{"ReadsTooMuchAtOnce",
                R"(printf '{"read": ['; head -c 9000000 /dev/zero | tr '\0' ,; echo ']}')",
                "more than 8388608 numbers"},
        Misdeed{"WritesAnotherKey", R"(echo '{"reed": [1]}')",
                R"(wrote {"reed":[1]}, where a line like)"},
        Misdeed{"ReadsPastTheEnd", R"(echo '{"read": [0, 1000]}')",
                "the index 1000, which is out of range"},
        Misdeed{"ReadsBeforeTheStart", R"(echo '{"read": [-1]}')",
                "the index -1, which is out of range"},
        Misdeed{"ReadsAHugeIndex", R"(echo '{"read": [18446744073709551615]}')", "out of range"},
        Misdeed{"ReadsAFraction", R"(echo '{"read": [1.5]}')", "the index 1.5"},
        Misdeed{"EstimatesText", R"(echo '{"estimate": "many"}')", R"(the estimate "many")"},
        Misdeed{"EstimatesTooMuch", R"(echo '{"estimate": 1001}')", "not a number from 0 to 1000"}),
    misdeed_name);

/// The script of a generator that begins well, and answers its first read with `line`.
std::string answering(const std::string& line) {
  return R"(echo '{"n": 2, "lis": null}'; read request; )" + line;
}

INSTANTIATE_TEST_SUITE_P(
    Misdeeds, BadGeneratorTest,
    testing::Values(Misdeed{"ExitsAtOnce", "exit 3", "exited with status 3"},
                    Misdeed{"ExitsAtARead", answering("exit 5"), "exited with status 5"},
                    Misdeed{"HangsAtOnce", "sleep 100", "timed out", 0.5},
                    Misdeed{"HangsAtARead", answering("sleep 100"), "timed out", 0.5},
                    Misdeed{"Floods", answering("cat /dev/zero"), "flooded its output"},
                    Misdeed{"WritesBadJson", answering("echo 1 2"), "not a JSON object: '1 2'"},
                    Misdeed{"GivesNoLength", R"(echo '{"lis": 1}')", R"(a line like {"n": 1000)"},
                    Misdeed{"GivesTooLongAnArray", R"(echo '{"n": 3}')",
                            "the length 3, though only 2 was asked for"},
                    Misdeed{"GivesAnImpossibleLis", R"(echo '{"n": 2, "lis": 3}')", "the LIS 3"},
                    Misdeed{"GivesAnIntegerBeyond64Bits",
                            answering(R"(echo '{"values": [1180591620717411303424, 1]}')"),
                            "not a signed 64-bit integer"},
                    Misdeed{"GivesTooFewValues", answering(R"(echo '{"values": [1]}')"),
                            "1 values for 2 indices"},
                    Misdeed{"GivesNull", answering(R"(echo '{"values": [1, null]}')"),
                            "the value null at index 1"},
                    Misdeed{"GivesAnIntegerThatNoDoubleHolds",
                            answering(R"(echo '{"values": [0.5, 9007199254740993]}')"),
                            "which is not a double"}),
    misdeed_name);

TEST_F(MisdeedTest, TheLimitOnSecondsStopsARivalThatHangs) {
  write_config({sorted()}, {rival(script({.script = "sleep 100"}))},
               {{"limits", {{"seconds", 0.5}}}});
  EXPECT_EQ(run().status, 0);
  EXPECT_EQ(program_record()["limit"], "seconds");
  EXPECT_EQ(program_record()["stderr"], "last words\n");
  expect_no_process();
}

TEST_F(MisdeedTest, TheLimitOnSecondsStopsAGeneratorThatHangs) {
  write_config({generator(script({.script = "sleep 100"}))}, {exact()},
               {{"limits", {{"seconds", 0.5}}}});
  EXPECT_EQ(run().status, 1);
  EXPECT_THAT(program_record().value("message", ""), HasSubstr("within 0.5 s"));
  expect_no_process();
}

TEST_F(MisdeedTest, TheLimitOnQueriesStopsARivalThatReadsForEver) {
  write_config(
      {sorted()},
      {rival(script({.script = R"(while echo '{"read": [1, 1, 1]}'; do read values; done)"}))},
      {{"limits", {{"queries", 100}}}});
  EXPECT_EQ(run().status, 0);
  EXPECT_EQ(program_record()["limit"], "queries");
  EXPECT_EQ(program_record()["queries"], 99);
  expect_no_process();
}

TEST_F(MisdeedTest, ARivalThatStaysAfterItsAnswerIsKilled) {
  write_config({sorted()},
               {rival(script({.script = R"(echo '{"estimate": 7}'; wait; touch stayed)"}))});
  EXPECT_EQ(run().status, 0);
  EXPECT_EQ(program_record()["estimate"], 7);
  EXPECT_FALSE(std::filesystem::exists("stayed"));
  expect_no_process();
}

TEST_F(MisdeedTest, ARivalThatClosesItsOutputFails) {
  write_config({sorted()}, {rival("exec >&-; sleep 100")});
  EXPECT_EQ(run().status, 1);
  EXPECT_THAT(program_record().value("message", ""), HasSubstr("closed its output"));
}

TEST_F(MisdeedTest, ALengthThatChangesWithTheSeedFails) {
  write_config(
      {generator(
          R"(read first; case $first in *'"seed":1,'*) echo '{"n": 1}' ;; *) echo '{"n": 2}' ;; esac)")},
      {exact()});
  EXPECT_THAT(run().err, HasSubstr("gave the length 2, and 1 with another seed"));
}

TEST_F(MisdeedTest, AFailureToGiveTheLengthIsNamedAndLosesNothing) {
  write_config(
      {generator(std::string("if rm fail 2> /dev/null; then exit 6; fi; ") + honest_generator)},
      {exact()});
  ASSERT_EQ(run().status, 0);
  write_text("fail", "");
  EXPECT_THAT(
      run().err,
      HasSubstr(
          "none when it was first asked: the program 'sh generator.sh' exited with status 6"));
  EXPECT_THAT(run().err, HasSubstr("1 done, 0 to do"));
}

TEST_F(MisdeedTest, AGeneratorThatFailsFailsEvenARunThatReadsNothing) {
  write_config({generator("exit 1", {{"n", "2^30"}})}, {rival(R"(echo '{"estimate": 1}')")});
  EXPECT_THAT(run().err, HasSubstr("instances[0] gave no length: the program"));
  EXPECT_EQ(program_record()["status"], "error");
}

TEST_F(MisdeedTest, AFailureWhileTheTruthIsSolvedFailsThatRunAlone) {
  write_text("fail", "");
  write_config(
      {generator(
          R"(read first; echo '{"n": 2}'; read line || exit; rm fail || echo '{"values": [1, 2]}')",
          {{"seed", 1}})},
      {rival(R"(echo '{"estimate": 1}')")}, {{"trials", 3}});
  EXPECT_THAT(run().err, HasSubstr("1 run failed"));
}

TEST_F(MisdeedTest, AMissingProgramFailsItsRuns) {
  write_config({sorted()}, {{{"name", "command"}, {"command", "./absent"}}});
  EXPECT_EQ(run().status, 1);
  EXPECT_EQ(program_record()["message"],
            "the program './absent' cannot be started: No such file or directory");
}

TEST_F(MisdeedTest, AFailedSingleRunShowsTheStandardError) {
  rival("echo first >&2; echo last >&2; exit 1");
  const Reply reply = call({"estimate", "--instance", sorted().dump(), "--algorithm", "command",
                            "--param", "command=sh rival.sh", "--allow-commands"});
  EXPECT_EQ(reply.status, 1);
  EXPECT_THAT(reply.err, testing::StartsWith("first\nlast\n"));
  EXPECT_THAT(reply.err, HasSubstr("its standard error ends: last"));
}

}  // namespace

}  // namespace sublis::experiments
