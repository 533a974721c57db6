#include "analysis/verdict.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "analysis/binomial.hpp"
#include "analysis/series.hpp"

namespace sublis::experiments {
namespace {

/// What one cell or series shows.
struct Assessment {
  Ruling ruling = Ruling::pass;
  std::string reason;
  double badness = 0;  ///< Among assessments with one ruling, the worst gives the claim's reason.
  std::optional<std::int64_t> trials_needed;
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
    verdict_.trials_needed = assessment.trials_needed;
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
    if (rate.share() > probability) {
      if (const auto needed = trials_needed(rate.share(), probability, risk)) {
        return short_of_trials(reason, std::max(*needed, rate.runs + 1));
      }
    }
    return {Ruling::fail, reason, -rate.share()};
  }

  static Assessment short_of_trials(const std::string& reason, std::int64_t needed) {
    return {Ruling::too_few_trials,
            fmt::format("{} At that rate the claim needs {} trials.", reason, needed),
            static_cast<double>(needed), needed};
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
    const GrowthModel& model = (*growth).*claim_.metric->model;
    const double end =
        claim_.excess(model.lower) > claim_.excess(model.upper) ? model.lower : model.upper;
    return {weigh({.cell = members.front().cell, .value = end}) ? Ruling::pass : Ruling::fail,
            fmt::format("In the worst series the exponent is {:.3g}, and from {:.3g} to {:.3g} "
                        "with {:g}% confidence.",
                        model.exponent, model.lower, model.upper, 100 * claim_.confidence),
            claim_.excess(end)};
  }

  const Claim& claim_;
  Verdict verdict_;
  std::optional<Assessment> decisive_;
};

std::vector<Outcome> first_trials(std::span<const Outcome> outcomes, std::int64_t trials) {
  std::vector<Outcome> first(outcomes.begin(), outcomes.end());
  std::erase_if(first, [&](const Outcome& run) { return run.trial >= trials; });
  std::ranges::sort(first, {}, &Outcome::trial);
  return first;
}

}  // namespace

std::string_view ruling_name(Ruling ruling) {
  constexpr std::array names = {"pass", "too_few_trials", "no_data", "fail", "no_match"};
  return names.at(static_cast<std::size_t>(ruling));
}

Verdict judge(const Claim& claim, const Summary& summary) {
  std::vector<std::vector<Outcome>> kept(claim.cells.size());
  std::vector<CellOutcomes> members;
  for (std::size_t k = 0; k < claim.cells.size(); ++k) {
    kept[k] = first_trials(summary.outcomes(*claim.cells[k]), claim.trials);
    members.push_back({claim.cells[k], kept[k]});
  }
  Judgement judgement(claim);
  if (claim.metric->kind == MetricKind::exponent) {
    for (const Series& series : series_of(members)) judgement.add_series(series);
  } else {
    for (const CellOutcomes& member : members) judgement.add_cell(member);
  }
  return judgement.verdict();
}

}  // namespace sublis::experiments
