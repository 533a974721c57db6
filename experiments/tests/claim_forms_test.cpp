#include "tests/check_fixture.hpp"

namespace sublis::experiments {
namespace {

using testing::HasSubstr;

/// With one level `basic` misses all of the LIS of f', which is a third of the array.
constexpr const char* too_few_levels = "algorithms[0].levels=1";

class ClaimFormsTest : public CheckTest {
 protected:
  ClaimFormsTest() {
    config_ = R"({"trials": 12, "instances": [{"generator": "f_prime", "n": "2^30"}],
      "algorithms": [{"name": "basic", "delta": 0.2}, {"name": "naive_sample", "samples": 1e4}]})";
  }

  void expect_refused(const std::string& claim, const std::string& message) {
    write_claim(claim);
    expect_refusal({"check", "c.json"}, "claims[0]." + message);
  }
};

constexpr const char* basic_error = R"("where": {"name": "basic"}, "metric": "abs_error", )";

TEST_F(ClaimFormsTest, AMeanFailsOnAPlantedRegression) {
  const std::string claim =
      basic_error + std::string(R"("statistic": "mean", "at_most": 0.2, "cap": 0.4)");
  const Json passed = verdict(claim);
  EXPECT_EQ(passed["verdict"], "pass");
  EXPECT_EQ(passed["statement"], "mean abs_error <= 0.2 if no run can exceed 0.4");
  EXPECT_EQ(passed["form"], "mean");
  EXPECT_THAT(passed["reason"].get<std::string>(),
              HasSubstr("the true mean of values cut off at 0.4 is at most"));
  EXPECT_EQ(ruling(claim, {"--set", too_few_levels}), "fail");
  EXPECT_THAT(reply_.out, HasSubstr("the mean of 12 runs is 0.3333"));
}

TEST_F(ClaimFormsTest, AMeanNamesTheTrialsThatItNeedsAndThenPasses) {
  const std::string claim =
      R"("where": {"name": "naive_sample"}, "metric": "queries", "statistic": "mean",
                               "at_most": 11000, "cap": 20000)";
  const Json short_of = verdict(claim);
  ASSERT_EQ(short_of["verdict"], "too_few_trials");
  const int needed = short_of["trials_needed"];
  const auto with_trials = [&](int trials) {
    return ruling(claim,
                  {"--set", "trials=" + std::to_string(trials), "--set", "algorithms[0].levels=1"});
  };
  EXPECT_EQ(with_trials(needed - 1), "too_few_trials");
  EXPECT_EQ(with_trials(needed), "pass");
}

TEST_F(ClaimFormsTest, AMeanFailsOnARunAboveItsCapOrStopped) {
  const std::string mean =
      R"("metric": "abs_error", "statistic": "mean", "at_most": 0.2, "cap": 0.3)";
  EXPECT_EQ(ruling(mean), "fail");
  EXPECT_THAT(reply_.out, HasSubstr("so 0.3 is no cap"));
  EXPECT_EQ(ruling(R"("where": {"name": "basic"}, )" + mean, {"--set", "limits.queries=100"}),
            "fail");
  EXPECT_THAT(reply_.out, HasSubstr("so the mean is unknown"));
}

TEST_F(ClaimFormsTest, AMeanHasALowerBoundToo) {
  const std::string overrated =
      R"("where": {"name": "naive_sample"}, "metric": "abs_error", "statistic": "mean", "at_least": )";
  EXPECT_EQ(ruling(overrated + "0.2"), "pass");
  EXPECT_EQ(ruling(overrated + "0.4"), "fail");
  EXPECT_EQ(ruling(overrated + R"(0.1, "cap": 0.2)"), "fail");
}

TEST_F(ClaimFormsTest, AQuantileFailsOnAPlantedRegression) {
  const std::string claim = basic_error + std::string(R"("quantile": 0.75, "at_most": 0.05)");
  const Json passed = verdict(claim);
  EXPECT_EQ(passed["verdict"], "pass");
  EXPECT_EQ(passed["statement"], "0.75 quantile of abs_error <= 0.05");
  EXPECT_EQ(ruling(claim, {"--set", too_few_levels}), "fail");
}

TEST_F(ClaimFormsTest, AQuantileNeedsMoreTrialsOnItsFarSide) {
  const std::string start = R"("where": {"name": "naive_sample"}, "metric": "queries", )";
  EXPECT_EQ(verdict(start + R"("quantile": 0.9, "at_most": 1e4)")["trials_needed"], 29);
  EXPECT_EQ(ruling(start + R"("quantile": 0.9, "at_least": 1e4)"), "pass");
  EXPECT_EQ(verdict(start + R"("statistic": "median", "at_most": 1e4)")["statement"],
            "median queries <= 10000");
}

TEST_F(ClaimFormsTest, AContestFailsOnAPlantedRegression) {
  const std::string claim =
      basic_error + std::string(R"("beats": {"name": "naive_sample"}, "factor": 10)");
  const Json passed = verdict(claim);
  EXPECT_EQ(passed["verdict"], "pass");
  EXPECT_EQ(passed["statement"],
            "abs_error beats name=naive_sample by a factor of 10 with probability 0.5");
  const Json failed = verdict(claim, {"--set", too_few_levels});
  EXPECT_EQ(failed["verdict"], "fail");
  EXPECT_EQ(failed["successes"], 0);
  EXPECT_NEAR(failed["worst"]["value"].get<double>(), 1, 0.1);
  EXPECT_THAT(reply_.out, HasSubstr("against f_prime n=1.07e+09 | naive_sample"));
}

TEST_F(ClaimFormsTest, AContestMatchesLikeWithLikeOnEachInstance) {
  config_ = R"({"trials": 5, "instances": [{"generator": "sorted", "n": [1e6, 2e6]}],
    "algorithms": [{"name": "naive_sample", "samples": [10, 100], "repeats": [1, 3]}]})";
  const std::string claim = R"("metric": "queries", "beats": {"repeats": 3}, "factor": )";
  const Json passed = verdict(claim + "3");  // 100 reads would lose to 3 times 10.
  EXPECT_EQ(passed["verdict"], "pass");
  EXPECT_EQ(passed["cells"], 4);
  EXPECT_EQ(passed["runs"], 20);
  EXPECT_EQ(ruling(claim + "3.1"), "fail");
  EXPECT_EQ(ruling(claim + "3", {"--set", R"(exclude=[{"repeats": 3, "n": 1e6}])"}), "no_data");
}

TEST_F(ClaimFormsTest, AContestMeetsEveryRivalThatItNames) {
  config_ = R"({"trials": 5, "instances": [{"generator": "sorted", "n": 1e4}], "algorithms": [
    {"name": "naive_sample", "samples": [100, 200], "label": "ours"},
    {"name": "naive_sample", "samples": 10, "label": "cheap"}, {"name": "exact", "label": "full"}]})";
  const std::string claim =
      R"("metric": "queries", "where": {"label": "ours"}, "beats": {"label": )";
  EXPECT_EQ(ruling(claim + R"("full"})"), "pass");
  const Json both = verdict(claim + R"(["cheap", "full"]})");
  EXPECT_EQ(both["verdict"], "fail");
  EXPECT_EQ(both["runs"], 20);
  expect_refused(claim + R"(["ours", "full"]})", "beats: matches a cell that is to be judged");
}

TEST_F(ClaimFormsTest, ATieOrAStoppedRivalIsNoWin) {
  config_ = R"({"trials": 5, "instances": [{"generator": "sorted", "n": 1e6}],
    "algorithms": [{"name": "naive_sample", "samples": [10, 100]}]})";
  EXPECT_EQ(ruling(R"("metric": "abs_error", "beats": {"samples": 100})"), "fail");
  const std::string cheaper = R"("metric": "queries", "beats": {"samples": 100})";
  EXPECT_EQ(ruling(cheaper), "pass");
  EXPECT_EQ(ruling(cheaper, {"--set", "limits.queries=50"}), "fail");
  EXPECT_THAT(reply_.out, HasSubstr("--param samples=100"));  // The run that was stopped.
}

TEST_F(ClaimFormsTest, ATierRunsTheRivalsToo) {
  const std::string claim =
      basic_error +
      std::string(R"("beats": {"name": "naive_sample"}, "tiers": {"quick": {"trials": 5}})");
  EXPECT_EQ(ruling(claim, {"--tier", "quick"}), "pass");
  EXPECT_EQ(read_runs("out").size(), 10);
}

TEST_F(ClaimFormsTest, KeysThatDoNotGoTogetherAreRefused) {
  const std::string queries = R"("metric": "queries", )";
  const std::string beats = R"("beats": {"name": "basic"})";
  expect_refused(queries + R"("statistic": "mean", "at_most": 9)", "cap: is required");
  expect_refused(queries + R"("statistic": "mean", "at_most": 9, "cap": 9)", "cap: must be larger");
  expect_refused(queries + R"("at_most": 9, "cap": 10)", "cap: is only for a mean");
  expect_refused(queries + R"("at_most": 9, "factor": 2)", "factor: is only for");
  expect_refused(queries + R"("at_most": 9, "quantile": 1)", "quantile: must lie between");
  expect_refused(queries + R"("at_most": 9, "at_least": 1, "quantile": 0.5)",
                 "at_least: a quantile takes one");
  expect_refused(queries + R"("at_most": 9, "quantile": 0.5, "probability": 0.5)",
                 "probability: does not go with");
  expect_refused(queries + R"("quantile": 0.5, )" + beats, "quantile: does not go with beats");
  expect_refused(queries + R"("at_most": 9, )" + beats, "at_most: does not go with beats");
  expect_refused(queries + R"("beats": {})", "beats: must be like");
  expect_refused(queries + R"("beats": {"nam": "basic"})", "beats.nam: unknown key");
  expect_refused(R"("metric": "error", )" + beats, "beats: needs a metric of which less is better");
  expect_refused(R"("metric": "coverage", "statistic": "mean")", "statistic: coverage is 0 or 1");
  expect_refused(R"("metric": "power_exponent", "at_most": 1, "quantile": 0.5)",
                 "quantile: does not apply");
}

}  // namespace
}  // namespace sublis::experiments
