#include "analysis/verdict.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace sublis::experiments {
namespace {

/// What one cell or series shows.
struct Assessment {
  Ruling ruling = Ruling::pass;
  std::string reason;
  double badness = 0;  ///< Among assessments with one ruling, the worst gives the claim's reason.
  Advice advice;
};

class Judgement {
 public:
  explicit Judgement(const Claim& claim) : claim_(claim), verdict_{.claim = &claim} {}

  void add_cell(const CellOutcomes& member) { note(cell_assessment(member), {&member, 1}); }

  void add_series(const Series& series) {
    std::vector<CellOutcomes> members = series.usable;
    members.insert(members.end(), series.left_out.begin(), series.left_out.end());
    note(series_assessment(series, members), members);
  }

  Verdict verdict() {
    const Assessment assessment =
        decisive_.value_or(Assessment{Ruling::no_match, "No cell matches."});
    verdict_.ruling = assessment.ruling;
    verdict_.reason = assessment.reason;
    verdict_.advice = assessment.advice;
    verdict_.caveat = idle_bound_ || !claim_.absent.empty();
    if (idle_bound_)
      verdict_.reason += " The paper's bound is n or more in some runs, so they could not miss it.";
    if (!claim_.absent.empty()) {
      verdict_.reason += fmt::format(" No cell has {}.", fmt::join(claim_.absent, " or "));
    }
    return verdict_;
  }

 private:
  void note(const Assessment& assessment, std::span<const CellOutcomes> members) {
    for (const CellOutcomes& member : members) {
      verdict_.runs += std::ssize(member.outcomes);
      if (assessment.ruling != Ruling::pass) verdict_.failed_cells.push_back(member.cell);
    }
    const auto rank = [](const Assessment& one) { return std::pair(one.ruling, one.badness); };
    if (!decisive_ || rank(assessment) > rank(*decisive_)) decisive_ = assessment;
  }

  /// Returns whether the candidate is within the bounds. One without a value never is.
  bool weigh(Worst candidate) {
    candidate.excess =
        candidate.value ? claim_.excess(*candidate.value) : std::numeric_limits<double>::infinity();
    if (!verdict_.worst || candidate.excess > verdict_.worst->excess) verdict_.worst = candidate;
    return candidate.excess <= 0;
  }

  Assessment cell_assessment(const CellOutcomes& member) {
    Rate rate{.runs = std::ssize(member.outcomes)};
    for (const Outcome& run : member.outcomes) {
      const std::optional<double> value = claim_.value_of(*member.cell, run);
      if (run.status == Status::ok && !value) {
        return {Ruling::no_data, fmt::format("A matching cell has no {}, which needs {}.",
                                             claim_.metric->name, claim_.metric->needs)};
      }
      if (weigh({member.cell, run.trial, value})) ++rate.count;
      idle_bound_ |= claim_.metric->kind == MetricKind::paper_bound &&
                     claim_.paper_bound(*member.cell, run) >= 1;
    }
    if (rate.runs == 0) return {Ruling::no_data, "A matching cell has no runs."};
    verdict_.successes = verdict_.successes.value_or(0) + rate.count;

    std::string reason =
        fmt::format("In the worst cell {} of {} runs met the bounds", rate.count, rate.runs);
    if (const auto stopped = rate.runs - count_status(member.outcomes, Status::ok); stopped > 0) {
      reason += fmt::format(" ({} passed a limit or failed)", stopped);
    }
    if (claim_.probability) return rate_assessment(rate, *claim_.probability, reason);
    if (rate.count < rate.runs) return {Ruling::fail, reason + ".", -rate.share()};
    if (rate.runs < claim_.trials) return short_of_trials(reason + ".", claim_.trials);
    return {Ruling::pass, "Every run met the bounds."};
  }

  Assessment rate_assessment(Rate rate, double probability, std::string reason) {
    const double risk = 1 - claim_.confidence;
    const double lower = rate.lower(risk);
    verdict_.lower_bound = std::min(lower, verdict_.lower_bound.value_or(1));
    reason += fmt::format(", so the probability is at least {:.3f} with {:g}% confidence.",
                          std::floor(1000 * lower) / 1000, 100 * claim_.confidence);
    if (lower >= probability) return {Ruling::pass, reason, -lower};
    const Advice advice = advice_after(rate, probability, claim_.confidence);
    if (advice.trials) return short_of_trials(reason, *advice.trials);
    if (!advice.retest) return {Ruling::fail, reason, -rate.share()};
    reason += fmt::format(
        " Adding trials now would raise the risk of a false pass. To keep it, judge the claim "
        "anew with another seed, {} trials and confidence {}.",
        advice.retest->trials, advice.retest->confidence);
    return {Ruling::not_shown, reason, static_cast<double>(advice.retest->trials), advice};
  }

  static Assessment short_of_trials(const std::string& reason, std::int64_t needed) {
    return {Ruling::too_few_trials,
            fmt::format("{} The claim needs {} trials.", reason, needed),
            static_cast<double>(needed),
            {.trials = needed}};
  }

  Assessment series_assessment(const Series& series, std::span<const CellOutcomes> members) {
    for (const CellOutcomes& member : members) {
      for (const Outcome& run : member.outcomes) {
        if (run.status == Status::ok) continue;
        weigh({member.cell, run.trial});
        return {Ruling::fail, "A run passed a limit or failed, so its query count is unknown.",
                std::numeric_limits<double>::infinity()};
      }
    }
    const std::optional<Growth> growth = series.fit(claim_.confidence);
    if (!growth) {
      return {Ruling::no_data,
              fmt::format("A matching series has fewer than {} values of n.", least_growth_sizes)};
    }
    return model_assessment((*growth).*claim_.metric->model, members.front().cell);
  }

  Assessment model_assessment(const GrowthModel& model, const Cell* first) {
    std::string reason = fmt::format(
        "In the worst series the exponent is {:.3g}, and from {:.3g} to {:.3g} with {:g}% "
        "confidence.",
        model.exponent, model.lower, model.upper, 100 * claim_.confidence);
    std::vector<double> ends = {model.lower, model.upper};
    if (model.poor) {  // Then no one exponent describes the series, so each step must do.
      ends.insert(ends.end(), {model.least_slope, model.most_slope});
      reason += fmt::format(
          " But the fit is poor: it is off by a factor of {:.2f}, and from one size to the next "
          "the exponent ranges from {:.3g} to {:.3g}.",
          std::exp(model.misfit), model.least_slope, model.most_slope);
    }
    const double end = std::ranges::max(ends, {}, [&](double one) { return claim_.excess(one); });
    const Ruling otherwise = model.poor ? Ruling::poor_fit : Ruling::fail;
    return {weigh({.cell = first, .value = end}) ? Ruling::pass : otherwise, reason,
            claim_.excess(end)};
  }

  const Claim& claim_;
  Verdict verdict_;
  std::optional<Assessment> decisive_;
  bool idle_bound_ = false;
};

std::vector<Outcome> first_trials(std::span<const Outcome> outcomes, std::int64_t trials) {
  std::vector<Outcome> first(outcomes.begin(), outcomes.end());
  std::erase_if(first, [&](const Outcome& run) { return run.trial >= trials; });
  std::ranges::sort(first, {}, &Outcome::trial);
  return first;
}

}  // namespace

std::string_view ruling_name(Ruling ruling) {
  constexpr std::array names = {"pass",    "too_few_trials", "not_shown", "poor_fit",
                                "no_data", "fail",           "no_match"};
  return names.at(static_cast<std::size_t>(ruling));
}

Verdict judge(const Claim& claim, const Summary& summary) {
  std::vector<std::vector<Outcome>> kept(claim.cells.size());
  std::vector<CellOutcomes> members;
  for (std::size_t k = 0; k < claim.cells.size(); ++k) {
    kept[k] = first_trials(summary.outcomes(*claim.cells[k]), claim.trials);
    members.push_back({claim.cells[k], kept[k]});
  }
  return judge(claim, members);
}

Verdict judge(const Claim& claim, std::span<const CellOutcomes> cells) {
  Judgement judgement(claim);
  if (claim.metric->kind == MetricKind::exponent) {
    for (const Series& series : series_of(cells)) judgement.add_series(series);
  } else {
    for (const CellOutcomes& member : cells) judgement.add_cell(member);
  }
  return judgement.verdict();
}

}  // namespace sublis::experiments
