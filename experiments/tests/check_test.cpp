#include <cmath>
#include <sstream>

#include "tests/check_fixture.hpp"

namespace sublis::experiments {
namespace {

using testing::HasSubstr;

TEST_F(CheckTest, FailsOnAPlantedRegressionAndReplaysTheWorstRun) {
  config_ = R"({"trials": 5, "instances": [{"generator": "f_prime", "n": "2^30"}],
               "algorithms": [{"name": "basic"}]})";
  const std::string claim = R"("metric": "abs_error", "at_most": 0.01, "probability": 0.5)";
  EXPECT_EQ(ruling(claim), "pass");
  Json failed = verdict(claim, {"--set", "algorithms.levels=1"});
  EXPECT_EQ(failed["verdict"], "fail");
  EXPECT_THAT(reply_.out, HasSubstr(failed["worst"]["replay"].get<std::string>()));

  std::vector<std::string> words;
  std::istringstream command(failed["worst"]["replay"].get<std::string>());
  for (std::string word; command >> word;) {
    std::erase(word, '\'');
    if (word != "sublis") words.push_back(word);
  }
  EXPECT_EQ(record_of(words)["id"], [&] {
    Json id;
    for (const Json& run : read_runs("out")) {
      EXPECT_LE(std::fabs(run["error"].get<double>()), failed["worst"]["value"]);
      if (run["trial"] == failed["worst"]["trial"]) id = run["id"];
    }
    return id;
  }());
}

TEST_F(CheckTest, EveryMatchingCellMustPass) {
  Json failed = verdict(R"("metric": "abs_error", "at_most": 0.1, "probability": 0.5)");
  EXPECT_EQ(failed["verdict"], "fail");
  EXPECT_EQ(failed["successes"], 33);
  EXPECT_EQ(failed["failed_cells"].size(), 1);
  EXPECT_THAT(reply_.out, HasSubstr("pairs n=2^40 | naive_sample"));
}

TEST_F(CheckTest, BoundsEachMetricOfARun) {
  const std::string on_pairs = R"("where": {"instance.label": ["pairs"], "samples": 5e2}, )";
  for (const auto& [claim, value] : std::vector<std::pair<std::string, double>>{
           {R"("metric": "error", "at_least": 0.4)", 0.5},
           {R"("metric": "queries", "at_least": 500, "at_most": "2^9")", 500},
           {R"("metric": "distance_ratio", "at_most": 0)", 0},
           {R"("metric": "paper_bound", "tau": 1, "delta": 0.125)", 0.8}}) {
    Json passed = verdict(on_pairs + claim);
    EXPECT_EQ(passed["verdict"], "pass") << claim;
    EXPECT_EQ(passed["worst"]["value"], value) << claim;
  }
  EXPECT_EQ(ruling(on_pairs + R"("metric": "paper_bound", "tau": 0.5, "delta": 0.125)"), "fail");
  EXPECT_EQ(ruling(on_pairs + R"("metric": "error", "at_least": 0.6)"), "fail");
}

TEST_F(CheckTest, JudgesIntervalsAndDistances) {
  config_ = R"({"instances": [{"generator": "block_decreasing", "n": "2^24", "block": 2}],
    "algorithms": [{"name": "basic", "interval": true}, {"name": "distance", "tau": 0.5},
                   {"name": "proximity", "samples": 20}]})";
  const auto on = [](const std::string& name) { return R"("where": {"name": ")" + name + "\"}, "; };
  EXPECT_EQ(ruling(on("basic") + R"("metric": "coverage")"), "pass");
  EXPECT_EQ(ruling(on("basic") + R"("metric": "interval_width", "at_most": 1e-6)"), "fail");
  EXPECT_EQ(ruling(on("distance") + R"("metric": "distance_coverage")"), "pass");
  EXPECT_EQ(ruling(on("distance") + R"("metric": "distance_ratio", "at_least": 1, "at_most": 1.5)"),
            "pass");
  EXPECT_EQ(
      verdict(on("proximity") + R"("metric": "distance_ratio", "at_most": 2)")["worst"]["value"],
      2);
  EXPECT_EQ(ruling(R"("metric": "coverage")"), "no_data");
}

TEST_F(CheckTest, SaysHowManyTrialsItNeeds) {
  const std::string claim = R"("metric": "queries", "at_most": 500, "probability": 0.75)";
  EXPECT_EQ(ruling(claim), "pass");
  Json thin = verdict(claim, {"--set", "trials=10"});
  EXPECT_EQ(thin["verdict"], "too_few_trials");
  EXPECT_EQ(thin["trials_needed"], 11);
  EXPECT_THAT(reply_.out, HasSubstr("11 trials"));
  EXPECT_EQ(verdict(R"("metric": "queries", "at_most": 500, "trials": 12)")["trials_needed"], 12);
}

TEST_F(CheckTest, DoesNotPassOnNothing) {
  const std::string claim = R"("metric": "abs_error", "at_most": 1)";
  EXPECT_EQ(ruling(claim + R"(, "where": {"label": "pears"})"), "no_match");
  EXPECT_EQ(ruling(claim + R"(, "where": {"label": ["pairs", "pears"]})"), "no_match");
  EXPECT_THAT(reply_.out, HasSubstr(R"(No cell has label="pears")"));
  // The sweep has the value, but not among the cells that the claim is about.
  EXPECT_EQ(ruling(claim + R"(, "where": {"generator": "sorted", "n": [100, "2^40"]})"),
            "no_match");
  EXPECT_EQ(ruling(claim + R"(, "where": {"generator": "sorted", "n": [100, 1000]})"), "pass");
  EXPECT_EQ(ruling(claim, {"--set", "instances[1].n=[0, 10]"}), "no_data");
  config_ = R"({"exact_up_to": 0, "algorithms": [{"name": "exact"}],
               "instances": [{"generator": "jitter", "n": 100, "spread": 9}]})";
  EXPECT_EQ(ruling(claim), "no_data");
  EXPECT_THAT(reply_.out, HasSubstr("needs a truth"));
}

TEST_F(CheckTest, RefusesAFileWithoutElements) {
  write_claim(R"("metric": "abs_error", "at_most": 1)");
  for (const auto& [name, text] :
       {std::pair<std::string, std::string>("x.i64", ""), {"x.txt", ""}, {"x.txt", "# none\n\n"}}) {
    write_text(name, text);
    const Json file = {{"generator", "file"}, {"path", name}};
    for (const Json& instance : {file, Json{{"generator", "mirror"}, {"inner", file}}}) {
      for (const char* command : {"check", "run"}) {
        expect_refusal({command, "c.json", "--set", "instances[0]=" + instance.dump()},
                       name + ": has no elements");
      }
    }
  }
}

TEST_F(CheckTest, AGrossMissComesBeforeAnyAdvice) {
  config_ =
      R"({"trials": 20, "instances": [{"generator": "sorted", "n": 100}], "algorithms": [{"name": "exact"}]})";
  const auto checked_after_a_miss = [&](const std::string& claim) {
    verdict(claim);
    std::vector<Json> runs = read_runs("out");
    for (Json& run : runs) {
      if (run["trial"] == 7) run["error"] = -0.33;
    }
    write_runs("out", runs);
    reply_ = call({"check", "c.json", "--out", "out"});
    EXPECT_THAT(reply_.out, HasSubstr("The worst run (0.33):\n    sublis estimate")) << claim;
    return read_json("out/verdicts.json")["claims"][0];
  };
  for (const auto& [form, ruling] :
       {std::pair<std::string, std::string>(R"("statistic": "mean")", "too_few_trials"),
        {R"("probability": 0.8)", "not_shown"},
        {R"("probability": 0.5)", "pass"}}) {
    const Json claim = checked_after_a_miss(R"("metric": "abs_error", "at_most": 0.05, )" + form);
    EXPECT_EQ(claim["verdict"], ruling);
    EXPECT_THAT(claim["reason"].get<std::string>(),
                testing::StartsWith("Trial 7 has abs_error 0.33"));
  }
}

TEST_F(CheckTest, NoEarlierPassOutlivesARefusal) {
  const std::vector<std::vector<std::string>> refused = {
      {"check", "c.json", "--junit", "j.xml", "--set", "trials=0"},
      {"check", "c.json", "--junit=j.xml", "--no-such-option"},
      {"check", "absent.json", "--junit", "j.xml"},
      {"compare", "out", "absent", "--junit", "j.xml"}};
  for (const std::vector<std::string>& words : refused) {
    verdict(R"("metric": "abs_error", "at_most": 1)", {"--junit", "j.xml"});
    call({"check", "--junit", "j.xml", "--help"});
    ASSERT_THAT(read_text("j.xml"), HasSubstr(R"(failures="0")"));
    EXPECT_EQ(call(words).status, 2);
    EXPECT_THAT(read_text("j.xml"), HasSubstr(R"(<failure type="no_verdict")"));
  }
}

TEST_F(CheckTest, JUnitHoldsNoLetterThatXmlForbids) {
  verdict(R"("name": "x\uffff\ufffe\u0001y", "metric": "abs_error", "at_most": 1)",
          {"--junit", "j.xml"});
  EXPECT_THAT(read_text("j.xml"), HasSubstr("name=\"x\uFFFD\uFFFD y\""));
}

TEST_F(CheckTest, AStoppedRunFailsAnyClaim) {
  for (const char* claim : {R"("metric": "queries", "at_most": 1e9)",
                            R"("metric": "abs_error", "at_least": 0, "probability": 0.5)",
                            R"("metric": "power_exponent", "at_most": 9)"}) {
    Json failed = verdict(claim, {"--set", "limits.queries=200"});
    EXPECT_EQ(failed["verdict"], "fail") << claim;
    EXPECT_THAT(failed["worst"]["replay"].get<std::string>(), HasSubstr("--limit queries=200"));
  }
}

TEST_F(CheckTest, BoundsTheWholeIntervalOfAnExponent) {
  const std::string claim = R"("where": {"generator": "sorted"}, "metric": "power_exponent", )";
  const std::vector<std::string> linear = {"--set", "algorithms.samples=1e4"};
  EXPECT_EQ(ruling(claim + R"("at_least": 1, "at_most": 1)", linear), "pass");
  EXPECT_EQ(ruling(claim + R"("at_most": 0.9)", linear), "fail");
  // The counts 100, 500 and 500 have the exponent 0.349, and miss their line.
  EXPECT_EQ(ruling(claim + R"("at_most": 0.5)"), "poor_fit");
  EXPECT_EQ(ruling(R"("metric": "polylog_exponent", "at_most": 9)"), "no_data");
}

TEST_F(CheckTest, MoreTrialsDoNotMendAPoorFit) {
  // The count grows as n, and then stays at 2^14.
  config_ = R"({"algorithms": [{"name": "naive_sample", "samples": "2^14"}], "instances": [
    {"generator": "sorted", "n": {"from": "2^4", "to": "2^48", "factor": 4}}]})";
  const std::string claim = R"("metric": "power_exponent", "at_most": )";
  const Json once = verdict(claim + "0.5", {"--set", "trials=1"});
  EXPECT_EQ(once["verdict"], "poor_fit");
  EXPECT_THAT(once["reason"].get<std::string>(), HasSubstr("ranges from 0 to 1"));
  EXPECT_EQ(verdict(claim + "0.5", {"--set", "trials=5"})["reason"], once["reason"]);
  const Json fit = read_json("out/summary.json")["fits"][0];
  EXPECT_EQ(fit["power"]["poor"], true);
  EXPECT_EQ(fit["better"], "tie");
  EXPECT_EQ(ruling(claim + "1"), "pass");  // Each step is within this bound.
}

TEST_F(CheckTest, AdvisesANewTestAfterAMiss) {
  config_ = R"({"trials": 20, "algorithms": [{"name": "naive_sample", "samples": 1}],
    "instances": [{"generator": "random_values", "n": 2, "values": 2}]})";
  const Json open = verdict(R"("metric": "abs_error", "at_most": 0, "probability": 0.6)");
  ASSERT_EQ(open["verdict"], "not_shown") << open;
  EXPECT_TRUE(open["trials_needed"].is_null());
  EXPECT_GT(open["retest"]["confidence"], 0.95);
  EXPECT_THAT(open["reason"].get<std::string>(),
              HasSubstr("another seed, " + open["retest"]["trials"].dump() +
                        " trials and confidence " + open["retest"]["confidence"].dump()));
}

TEST_F(CheckTest, ThePaperBoundIsThatOfEachVariantsTheorem) {
  config_ = R"({"trials": 1, "instances": [{"generator": "f_prime", "n": "2^40"}],
                "algorithms": [{"name": ["basic", "improved"], "levels": 1}]})";
  const auto ratio = [&](const std::string& name) -> double {
    return verdict(R"("metric": "paper_bound", "tau": 0.1, "where": {"name": ")" + name +
                   "\"}")["worst"]["value"];
  };
  const double basic = ratio("basic");
  EXPECT_THAT(reply_.out, HasSubstr("bound is n or more"));
  const double improved = ratio("improved");
  for (const Json& run : read_runs("out")) {
    const bool is_basic = run["algorithm"]["name"] == "basic";
    const double loss = 1 - run["truth"]["lis"].get<double>() / run["instance"]["n"].get<double>();
    const double bound = 0.1 * loss + (is_basic ? 5 / (0.1 * 40) : 0.05 / 2);
    EXPECT_NEAR(is_basic ? basic : improved, std::fabs(run["error"].get<double>()) / bound, 1e-9);
  }
  EXPECT_GT(basic, 0.01);
}

TEST_F(CheckTest, ATierRunsOnlyWhatItJudges) {
  const std::string claim = R"("metric": "abs_error", "at_most": 0.1, "probability": 0.75,
    "tiers": {"quick": {"trials": 2, "probability": null, "where": {"n": 100}}})";
  EXPECT_EQ(ruling(claim, {"--tier", "quick"}), "pass");
  EXPECT_EQ(read_runs("out").size(), 2);
  EXPECT_EQ(ruling(claim), "fail");
  expect_refusal({"check", "c.json", "--tier", "quik"}, "did you mean 'quick'?");
}

TEST_F(CheckTest, ALaterSweepRemovesTheVerdicts) {
  EXPECT_EQ(ruling(R"("metric": "queries", "at_most": 500)"), "pass");
  EXPECT_EQ(call({"run", "c.json", "--out", "out", "--set", "algorithms.samples=600"}).status, 0);
  EXPECT_FALSE(std::filesystem::exists("out/verdicts.json"));
  EXPECT_EQ(call({"check", "c.json", "--out", "out"}).status, 0);
}

TEST_F(CheckTest, WritesEscapedJUnit) {
  verdict(R"("name": "a<b & \"c\"\u0001", "metric": "queries", "at_most": 1)",
          {"--junit", "out/j.xml"});
  const std::string xml = read_text("out/j.xml");
  EXPECT_THAT(xml, HasSubstr(R"(tests="1" failures="1")"));
  EXPECT_THAT(xml, HasSubstr(R"(name="a&#60;b &#38; &#34;c&#34; "><failure type="fail")"));
}

TEST_F(CheckTest, ABadClaimIsRefusedBeforeAnyWork) {
  const std::string good = R"("metric": "error", "at_most": 1, )";
  for (const auto& [claim, message] : std::vector<std::pair<std::string, std::string>>{
           {R"("at_most": 1)", "metric: is required"},
           {R"("metric": "eror")", "metric: unknown value 'eror'; did you mean 'error'?"},
           {R"("metric": "error")", "at_most: is required"},
           {R"("metric": "coverage", "at_least": 0.95)", "at_least: coverage is 0 or 1"},
           {R"("metric": "paper_bound", "delta": 0.1)", "tau: is required"},
           {R"("metric": "power_exponent", "at_most": 1, "probability": 0.5)", "probability: does"},
           {good + R"("at_least": 2)", "at_least: must not be above"},
           {good + R"("probabilty": 0.5)", "probabilty: unknown key; did you mean"},
           {good + R"("probability": 1)", "probability: no trials can show 1"},
           {good + R"("confidence": 95)", "confidence: must be at most 1"},
           {good + R"("delta": 0.1)", "delta: is only for paper_bound"},
           {good + R"("where": {"blok": 2})", "where.blok: unknown key; did you mean 'block'?"},
           {good + R"("tiers": ["quick"])", "tiers: must be like"},
           {good + R"("tiers": {"quick": {"trials": 0}})",
            "tiers.quick.trials: must be at least"}}) {
    write_claim(claim);
    for (const char* command : {"check", "run"}) {
      expect_refusal({command, "c.json"}, "c.json: claims[0]." + message);
    }
  }
  write_text("c.json", config_);
  expect_refusal({"check", "c.json"}, "claims: there is none");
  EXPECT_FALSE(std::filesystem::exists("results"));
}

}  // namespace
}  // namespace sublis::experiments
