// Each kind of claim is judged many times on made-up runs for which it is just false.

#include <cmath>
#include <iostream>
#include <numbers>

#include "analysis/verdict.hpp"
#include "sublis/detail/random.hpp"
#include "tests/workspace.hpp"

namespace sublis::experiments {
namespace {

class FalsePassTest : public Workspace {
 protected:
  /// Gives the query count of a run at the size n.
  using Law = std::function<double(double n)>;

  double uniform() { return detail::Random(12).unit(draws_++); }
  double normal() {
    const double radius = std::sqrt(-2 * std::log(1 - uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

  /// `claim` lacks its name, and is about `sizes`.
  Claim claim_on(const std::string& sizes, const std::string& claim,
                 const std::string& samples = "1") {
    write_text("c.json", R"({"algorithms": [{"name": "naive_sample", "samples": )" + samples +
                             R"(}], "instances": [
      {"generator": "sorted", "n": )" +
                             sizes + R"(}], "claims": [{"name": "a", )" + claim + "}]}");
    return read_claims(sweep_.emplace(load_config("c.json", {}))).front();
  }

  /// Adds runs until each cell has `claim.trials`, and judges them.
  Verdict judged(const Claim& claim, const Law& law) {
    const std::vector<const Cell*> judged_cells = claim.judged_cells();
    runs_.resize(judged_cells.size());
    std::vector<CellOutcomes> cells;
    for (std::size_t k = 0; k < runs_.size(); ++k) {
      const auto n = static_cast<double>(judged_cells[k]->subject->size);
      while (std::ssize(runs_[k]) < claim.trials) {
        runs_[k].push_back({.trial = std::ssize(runs_[k]), .queries = law(n)});
      }
      cells.push_back({judged_cells[k], runs_[k]});
    }
    return judge(claim, cells);
  }

  /// Whether `claim` passes for a user who follows every advice that takes up to 1000 trials.
  bool passes_in_the_end(Claim claim, const Law& law) {
    for (runs_.clear(); claim.trials <= 1000;) {
      const Verdict verdict = judged(claim, law);
      if (const auto& retest = verdict.advice.retest) {
        runs_.clear();
        claim.trials = retest->trials;
        claim.confidence = retest->confidence;
      } else if (verdict.advice.trials) {
        claim.trials = *verdict.advice.trials;
      } else {
        return verdict.passed();
      }
    }
    return false;
  }

  double pass_rate(const Claim& claim, const Law& law, int users) {
    int passes = 0;
    for (int user = 0; user < users; ++user) passes += passes_in_the_end(claim, law) ? 1 : 0;
    return static_cast<double>(passes) / users;
  }

  /// The claim's risk may be passed only by three standard errors of the simulation.
  void expect_risk_kept(const Claim& claim, const Law& law, int users) {
    const double risk = 1 - claim.confidence;
    const double rate = pass_rate(claim, law, users);
    std::cout << claim.statement() << ", from " << claim.trials << " trials: " << rate << '\n';
    EXPECT_LE(rate, risk + 3 * std::sqrt(risk * (1 - risk) / users))
        << claim.statement() << ", " << claim.cells.size() << " sizes, " << claim.trials
        << " trials";
  }

  Law succeeding(double chance) {
    return [this, chance](double /*n*/) { return uniform() < chance ? 1 : 2; };
  }

 private:
  std::optional<Sweep> sweep_;
  std::vector<std::vector<Outcome>> runs_;
  std::uint64_t draws_ = 0;
};

constexpr const char* one_query = R"("metric": "queries", "at_most": 1, "probability": )";

TEST_F(FalsePassTest, AProbabilityKeepsItsRiskWhenTheAdviceIsFollowed) {
  for (const auto& [probability, trials] : {std::pair(0.5, 2), {0.75, 20}, {0.9, 10}, {0.9, 46}}) {
    Claim claim = claim_on("9", one_query + std::to_string(probability));
    claim.trials = trials;
    expect_risk_kept(claim, succeeding(probability - 1e-6), 3000);
  }
}

TEST_F(FalsePassTest, TheAdviceHelpsATrueClaim) {
  Claim claim = claim_on("9", one_query + std::string("0.75"));
  claim.trials = 5;
  EXPECT_GT(pass_rate(claim, succeeding(0.95), 300), 0.7);  // The first 11 trials pass 57%.
}

TEST_F(FalsePassTest, AnExponentKeepsItsRiskUnderNoiseAndMisfit) {
  const std::string three = R"(["2^10", "2^30", "2^50"])";
  const std::string nine = R"({"from": "2^10", "to": "2^50", "factor": 32})";
  for (const auto& [sizes, trials] : {std::pair(three, 1), {three, 5}, {nine, 1}, {nine, 5}}) {
    Claim claim = claim_on(sizes, R"("metric": "polylog_exponent", "at_most": 1.999999)");
    claim.trials = trials;
    // The noise differs from size to size.
    expect_risk_kept(
        claim,
        [&](double n) { return std::pow(std::log2(n), 2) * std::exp(normal() / std::log2(n)); },
        400);

    claim = claim_on(sizes, R"("metric": "power_exponent", "at_least": 0.500001)");
    claim.trials = trials;
    // All runs of one size are off by the same amount.
    double size = 0;
    double misfit = 0;
    const auto shared = [&](double n) {
      if (std::exchange(size, n) != n) misfit = 0.05 * normal();
      return std::sqrt(n) * std::exp(misfit);
    };
    expect_risk_kept(claim, shared, 400);
  }
}

TEST_F(FalsePassTest, AMeanKeepsItsRiskUnderRareOutliersWhenTrialsAreAdded) {
  const auto rare = [this](double chance, double usual, double outlier) -> Law {
    return [=, this](double /*n*/) { return uniform() < chance ? outlier : usual; };
  };
  const std::string mean = R"("metric": "queries", "statistic": "mean", "cap": 100, )";
  // Each law has the mean 10. Student's test would pass the first of them most of the time.
  Claim claim = claim_on("9", mean + R"("at_most": 9.9999)");
  claim.trials = 5;
  expect_risk_kept(claim, rare(0.05, 100.0 / 19, 100), 300);
  expect_risk_kept(claim, rare(0.1, 0, 100), 300);
  claim = claim_on("9", mean + R"("at_least": 10.0001)");
  claim.trials = 5;
  expect_risk_kept(claim, rare(0.2, 12.5, 0), 300);
}

TEST_F(FalsePassTest, TheAdviceHelpsATrueMean) {
  Claim claim =
      claim_on("9", R"("metric": "queries", "statistic": "mean", "cap": 40, "at_most": 15)");
  claim.trials = 5;
  EXPECT_GT(pass_rate(
                claim, [this](double /*n*/) { return 20 * uniform(); }, 100),
            0.9);
}

TEST_F(FalsePassTest, AQuantileKeepsItsRiskOnEitherSide) {
  for (const char* bound :
       {R"("quantile": 0.8, "at_most": 0.799999)", R"("quantile": 0.3, "at_least": 0.300001)",
        R"("statistic": "median", "at_most": 0.499999)"}) {
    Claim claim = claim_on("9", std::string(R"("metric": "queries", )") + bound);
    claim.trials = 10;
    expect_risk_kept(
        claim, [this](double /*n*/) { return uniform(); }, 3000);
  }
}

TEST_F(FalsePassTest, AContestKeepsItsRisk) {
  // Both draw from one law, so the ratio of two runs is log-normal with the variance 2.
  const Law law = [this](double /*n*/) { return std::exp(normal()); };
  const std::string contest = R"("metric": "queries", "beats": {"samples": 2}, )";
  for (const char* terms :
       {R"("probability": 0.500001)", R"("factor": 2, "probability": 0.31203)"}) {
    Claim claim = claim_on("9", contest + terms, "[1, 2]");
    claim.trials = 10;
    expect_risk_kept(claim, law, 3000);
  }
}

}  // namespace
}  // namespace sublis::experiments
