#include <cmath>
#include <functional>

#include "sublis/detail/random.hpp"
#include "tests/workspace.hpp"

namespace sublis::experiments {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using Flaw = std::function<void(Json& run)>;

/// A gate of 8 cells and 30 trials. Its records are made up, with about the scatter of real ones.
class GateTest : public Workspace {
 protected:
  static constexpr double n = 1000;

  /// `flaw` changes each run of the first cell.
  static void make(const std::string& folder, int seed, const Flaw& flaw = {},
                   const std::vector<std::string>& changes = {}) {
    write_text("c.json", R"({"trials": 30, "algorithms": [{"name": "naive_sample", "samples": 2}],
      "instances": [{"generator": "block_decreasing", "n": 1000, "block": [2, 4, 5, 8, 10, 20, 25, 40]}]})");
    std::vector<std::string> words = {
        "run", "c.json", "--out", folder, "--fresh", "--set", "seed=" + std::to_string(seed)};
    for (const std::string& change : changes) words.insert(words.end(), {"--set", change});
    ASSERT_EQ(call(words).status, 0);
    std::vector<Json> runs = read_runs(folder);
    for (Json& run : runs) {
      const detail::Random random(run["seed"].get<std::uint64_t>());
      const double lis = run["truth"]["lis"];
      set_error(run, 0.03 * (random.unit(0) - random.unit(1)));
      run["queries"] = 1e5 * std::exp(0.3 * random.unit(2));
      run["interval"] = {{"lower", lis - 20},
                         {"upper", lis + 10 + 3 * random.unit(3)},
                         {"queries", 1e4 * std::exp(0.3 * random.unit(4))}};
      run["certified"] = true;
      if (flaw && run["instance"]["block"] == 2) flaw(run);
    }
    write_runs(folder, runs);
  }

  static void set_error(Json& run, double error) {
    run["error"] = error;
    run["estimate"] = run["truth"]["lis"].get<double>() + error * n;
  }

  static Flaw in_trials(int first, int end, const Flaw& flaw) {
    return [=](Json& run) {
      if (first <= run["trial"] && run["trial"] < end) flaw(run);
    };
  }

  static Flaw times(const char* field, double factor) {
    return [=](Json& run) {
      Json& number = run[Json::json_pointer(field)];
      number = factor * number.get<double>();
    };
  }

  static std::string compared(int status) {
    const Reply reply = call({"compare", "old", "new"});
    EXPECT_EQ(reply.status, status) << reply.out << reply.err;
    return reply.out + reply.err;
  }

  static void miss(Json& run) { set_error(run, -0.15); }
  static void stop(Json& run) { run["status"] = "limit"; }
};

TEST_F(GateTest, EachRegressionOfOneCellFailsOnTheSameSeedsAndOnOthers) {
  const std::vector<std::pair<std::string, Flaw>> flaws = {
      {"far_off", in_trials(0, 2, miss)},
      {"stopped", in_trials(0, 2, stop)},
      {"stopped", in_trials(0, 1, [](Json& run) { run["certified"] = false; })},
      {"queries", times("/queries", 1.25)},
      {"interval_queries", times("/interval/queries", 1.25)},
      {"interval_width", times("/interval/upper", 1.01)},
      {"false_bounds", in_trials(0, 15, times("/interval/upper", 0.97))}};
  make("old", 1);
  for (const int seed : {1, 2}) {
    for (const auto& [measure, flaw] : flaws) {
      make("new", seed, flaw);
      EXPECT_THAT(compared(1),
                  ContainsRegex("worse +block_decreasing block=2 [^\n]* " + measure + " "));
    }
    make("new", seed, {}, {"instances.block=[4, 5, 8, 10, 20, 25, 40]"});
    EXPECT_THAT(compared(1), testing::StartsWith("Unpaired: 1 cell only in the old folder"));
  }
}

TEST_F(GateTest, AnotherSeedRaisesNoAlarm) {
  make("old", 1);
  for (int seed = 2; seed <= 6; ++seed) {
    make("new", seed);
    compared(0);
  }
}

TEST_F(GateTest, AnOldMishapHidesNoNewOnes) {
  for (const Flaw flaw : {miss, stop}) {
    make("old", 1, in_trials(0, 1, flaw));
    make("new", 1, in_trials(0, 3, flaw));
    compared(1);
    make("new", 1, in_trials(5, 6, flaw));
    compared(0);
    make("new", 1, in_trials(5, 7, flaw));
    compared(1);
    make("new", 2, in_trials(5, 7, flaw));
    compared(0);
    make("new", 2, in_trials(5, 8, flaw));
    compared(1);
  }
  make("new", 1, in_trials(0, 1, [](Json& run) { run["status"] = "error"; }));
  EXPECT_THAT(compared(1), HasSubstr("failed"));
}

TEST_F(GateTest, ALossInAFewRunsCountsWhereTheOthersAreAsTheyWere) {
  make("old", 1);
  make("new", 1, in_trials(0, 2, times("/queries", 5)));
  EXPECT_THAT(compared(1), HasSubstr("The worst run by total_queries"));
  make("new", 1, in_trials(0, 2, times("/queries", 1.1)));
  compared(0);
}

TEST_F(GateTest, ReadsMayMoveToTheIntervalIfTheirSumFalls) {
  make("old", 1);
  make("new", 1, [](Json& run) {
    times("/queries", 0.5)(run);
    times("/interval/queries", 2)(run);
  });
  EXPECT_THAT(compared(0), ContainsRegex("better [^\n]* total_queries"));
}

TEST_F(GateTest, AFewScatteredRunsShowNothing) {
  make("old", 1, {}, {"trials=3"});
  make("new", 1, in_trials(0, 2, times("/queries", 3)), {"trials=3"});
  EXPECT_THAT(compared(1), ContainsRegex("block=2 .*: too few pairs to judge total_queries"));
}

TEST_F(GateTest, WithoutATruthAnEstimateMustStayWhereItWas) {
  const auto unknown = [](const Flaw& flaw) {
    return [=](Json& run) {
      flaw(run);
      run["error"] = nullptr;
    };
  };
  make("old", 1, unknown(times("/estimate", 1)));
  make("new", 2, unknown(times("/estimate", 1)));
  compared(0);
  make("new", 2, unknown(times("/estimate", 0.95)));
  EXPECT_THAT(compared(1), ContainsRegex("worse [^\n]* estimate "));
  make("new", 2, unknown(in_trials(0, 2, miss)));
  EXPECT_THAT(compared(1), HasSubstr("far_off"));
}

TEST_F(GateTest, ExactMayNotBeOffByOneElement) {
  const std::vector<std::string> exact = {R"(algorithms=[{"name": "exact"}])"};
  make(
      "old", 1, [](Json& run) { set_error(run, 0); }, exact);
  make(
      "new", 1, [](Json& run) { set_error(run, run["trial"] == 3 ? 1 / n : 0); }, exact);
  EXPECT_THAT(compared(1), HasSubstr("The worst run by far_off is trial 3"));

  const auto beside_a_stop = [](double error) {
    return [=](Json& run) {
      set_error(run, run["trial"] == 3 ? error : 0);
      if (run["trial"] == 0) stop(run);
    };
  };
  make("old", 1, beside_a_stop(0), exact);
  make("new", 1, beside_a_stop(1 / n), exact);
  EXPECT_THAT(compared(1), HasSubstr("The worst run by far_off is trial 3"));
}

}  // namespace
}  // namespace sublis::experiments
