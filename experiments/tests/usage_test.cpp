#include <sstream>

#include "cli/command.hpp"
#include "cli/program.hpp"
#include "cli/progress.hpp"
#include "sublis/detail/algorithm.hpp"
#include "sublis/detail/generator.hpp"
#include "tests/workspace.hpp"
#include "wording/text.hpp"

namespace sublis::experiments {
namespace {

using UsageTest = Workspace;
using testing::HasSubstr;

TEST_F(UsageTest, EveryCommandHasHelpWithItsOptionsAndAnExample) {
  const std::string overview = call({"--help"}).out;
  for (const Command& command : commands()) {
    EXPECT_THAT(overview, HasSubstr(command.summary));
    const Reply help = call({command.name, "--help"});
    EXPECT_EQ(help.status, 0);
    EXPECT_THAT(help.out, HasSubstr("Examples:\n  sublis " + command.name));
    for (const Option& option : command.options) EXPECT_THAT(help.out, HasSubstr(option.name));
    EXPECT_EQ(call({"help", command.name}).out, help.out);
  }
  EXPECT_THAT(call({"--version"}).out, testing::MatchesRegex("sublis [0-9.]+\n"));
}

TEST_F(UsageTest, BadUsageGetsStatusTwoAndItsCause) {
  write_text("x.txt", "1 2");
  write_text("nan.txt", "1 nan 2");
  const std::vector<std::pair<std::vector<std::string>, std::string>> faults = {
      {{}, "Usage:"},
      {{"estimat"}, "did you mean 'estimate'?"},
      {{"--json"}, "expected a command"},
      {{"run"}, "CONFIG is missing"},
      {{"run", "a", "b"}, "unexpected argument 'b'"},
      {{"run", "a", "--job=2"}, "did you mean '--jobs'?"},
      {{"run", "a", "--jobs", "0"}, "--jobs: must be at least 1"},
      {{"run", "a", "--out"}, "--out"},
      {{"run", "a", "--out", "--dry-run"}, "--out"},
      {{"explain"}, "--n is missing"},
      {{"list", "sortd"}, "did you mean 'sorted'?"},
      {{"estimate"}, "give one input"},
      {{"estimate", "x.txt", "--instance", "{}"}, "give one input"},
      {{"estimate", "absent.txt"}, "absent.txt"},
      {{"estimate", "nan.txt"}, "nan.txt"},
      {{"estimate", "--instance", "{"}, "--instance: parse error"},
      {{"estimate", "--instance", R"({"generator": "f", "n": [6]})"}, "n: must be one value"},
      {{"estimate", "x.txt", "--algorithm", "guide"}, "did you mean 'guided'?"},
      {{"estimate", "x.txt", "--seed", "-1"}, "--seed: must be at least 0"},
      {{"estimate", "x.txt", "--seed", "2^53"}, "--seed: must be at most"},
      {{"estimate", "x.txt", "--seed", "1", "--seed", "2"}, "--seed is given twice"},
      {{"estimate", "x.txt", "--delta", "nan"}, "delta: must be a number"},
      {{"estimate", "x.txt", "--delta", "0.1", "--param", "delta=0.2"}, "is given both"},
      {{"estimate", "x.txt", "--param", "levels"}, "expected KEY=VALUE"},
      {{"estimate", "x.txt", "--param", "level=1"}, "did you mean 'levels'?"},
      {{"estimate", "x.txt", "--limit", "querys=1"}, "did you mean 'queries'?"},
  };
  for (const auto& [words, message] : faults) expect_refusal(words, message);
}

TEST_F(UsageTest, ListShowsEveryDeclaredParameter) {
  const std::string all = call({"list", "--all"}).out;
  const auto expect_listed = [&](const auto& entry) {
    const std::string own = call({"list", entry.name, "--all"}).out;
    EXPECT_THAT(own, HasSubstr(entry.name + ": "));
    EXPECT_THAT(all, HasSubstr(own));
    for (const auto& parameter : entry.parameters) EXPECT_THAT(own, HasSubstr(parameter.name));
  };
  for (const auto& generator : detail::generators()) expect_listed(generator);
  for (const auto& algorithm : detail::algorithms()) expect_listed(algorithm);
}

TEST_F(UsageTest, ListAndAnUnknownKeyShowOnlyTheUsualParameters) {
  const auto refusal = [](const char* parameter) {
    return call({"estimate", "--instance", R"({"generator": "f", "n": 6})", "--param", parameter})
        .err;
  };
  const std::string overview = call({"list"}).out;
  EXPECT_LT(std::ranges::count(overview, '\n'), 80);
  for (const std::string& text : {overview, call({"list", "guided"}).out, refusal("accuracy=1")}) {
    EXPECT_THAT(text, HasSubstr("levels"));
    EXPECT_THAT(text, testing::Not(HasSubstr("grid_rounds")));
  }
  EXPECT_THAT(refusal("grid_round=1"), HasSubstr("did you mean 'grid_rounds'?"));
}

TEST_F(UsageTest, AStoredCommandWithARetiredParameterRunsWithAWarning) {
  const Reply reply = call({"estimate", "--instance", R"({"generator": "f", "n": 6})",
                            "--algorithm", "guided", "--param", "grid_probes=4", "--quiet"});
  EXPECT_EQ(reply.status, 0);
  EXPECT_THAT(reply.err, HasSubstr("grid_probes is retired"));
}

TEST_F(UsageTest, AFaultInAFileNamesTheOptionsThatMendIt) {
  write_text("two.csv", "a,b\n1,2\n3,4\n");
  expect_refusal({"exact", "two.csv"}, "(--column, --format)");
  write_text("gap.csv", "a,b\n1,2\n3,\n5,6\n");
  expect_refusal({"exact", "gap.csv", "--column", "b"}, R"(to "skip" (--missing))");
}

TEST_F(UsageTest, OutputThatIsLostIsAFailure) {
  std::ostream broken(nullptr);
  std::ostringstream err;
  EXPECT_EQ(run_program({"list"}, {.out = broken, .err = err}), 1);
  EXPECT_THAT(err.str(), HasSubstr("cannot write to standard output"));
}

TEST(TextTest, ProgressPredictsTheTimeLeft) {
  EXPECT_EQ(progress_line(25, 100, 30, 56), "[##      ] 25/100 runs, 1 min 30 s left");
  EXPECT_EQ(progress_line(0, 100, 0, 0), "0/100 runs");
}

TEST(TextTest, NumbersAreReadable) {
  EXPECT_EQ(count_text(999), "999");
  EXPECT_EQ(count_text(1048575.6), "1,048,576");
  EXPECT_EQ(count_text(5e23), "5e+23");
  EXPECT_EQ(percent_text(0.000312), "0.0312%");
  EXPECT_EQ(duration_text(0.0041), "4.1 ms");
  EXPECT_EQ(duration_text(7260), "2 h 1 min");
}

}  // namespace
}  // namespace sublis::experiments
