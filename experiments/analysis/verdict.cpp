#include "analysis/verdict.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <unordered_map>

namespace sublis::experiments {
namespace {

std::string seen_text(Rate rate, std::string_view event, std::int64_t stopped) {
  return fmt::format("In the worst cell {} of {} runs {}{}", rate.count, rate.runs, event,
                     stopped > 0 ? fmt::format(" ({} passed a limit or failed)", stopped) : "");
}

class Judgement {
 public:
  explicit Judgement(const Claim& claim) : claim_(claim), verdict_{.claim = &claim} {}

  void add_cell(const CellOutcomes& member) {
    const std::optional<Assessment> lack = lack_in(member);
    note(lack ? *lack : cell_assessment(member), {&member, 1});
  }

  /// `rival` is null if the cell has none.
  void add_match(const CellOutcomes& member, const CellOutcomes* rival) {
    std::optional<Assessment> lack =
        Assessment{Ruling::no_data, "A matching cell has no rival on its instance."};
    if (rival != nullptr) lack = lack_in(member) ? lack_in(member) : lack_in(*rival);
    note(lack ? *lack : match_assessment(member, *rival), {&member, 1});
  }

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
    verdict_.caveat = idle_bound_;
    if (idle_bound_)
      verdict_.reason += " The paper's bound is n or more in some runs, so they could not miss it.";
    if (const std::optional<Worst>& worst = verdict_.worst; worst && is_gross(*worst)) {
      verdict_.caveat = true;
      verdict_.reason = gross_miss_text(*worst) + verdict_.reason;
    }
    if (!claim_.absent.empty()) {
      verdict_.ruling = Ruling::no_match;
      verdict_.advice = {};
      verdict_.reason =
          fmt::format("No cell has {}{}. {}", fmt::join(claim_.absent, " or "),
                      decisive_ ? " and meets the other conditions" : "", verdict_.reason);
    }
    return verdict_;
  }

 private:
  /// A run is outside a bound by as much as the bound's own size. That is nothing new for one of
  /// many runs whose mean is within it.
  [[nodiscard]] bool is_gross(const Worst& worst) const {
    if (!worst.trial || !worst.value || worst.excess <= 0 || claim_.form == ClaimForm::contest)
      return false;
    if (claim_.form == ClaimForm::mean && verdict_.passed()) return false;
    const bool is_above = claim_.at_most && *worst.value > *claim_.at_most;
    return worst.excess >= std::fabs((is_above ? claim_.at_most : claim_.at_least).value_or(0));
  }

  [[nodiscard]] std::string gross_miss_text(const Worst& worst) const {
    return fmt::format(
        "Trial {} has {} {:.4g}, far outside the bounds.{} ", worst.trial.value_or(0),
        claim_.metric->name, worst.value.value_or(0),
        verdict_.passed() ? "" : " Replay that run first: no further trial will undo it.");
  }

  void note(const Assessment& assessment, std::span<const CellOutcomes> members) {
    for (const CellOutcomes& member : members) {
      verdict_.runs += std::ssize(member.outcomes);
      std::vector<const Cell*>& failed = verdict_.failed_cells;
      const bool listed =
          !failed.empty() && failed.back() == member.cell;  // Against another rival.
      if (assessment.ruling != Ruling::pass && !listed) failed.push_back(member.cell);
    }
    if (!decisive_ || assessment.rank() > decisive_->rank()) decisive_ = assessment;
  }

  /// Returns whether the candidate is within the bounds. One without a value never is.
  bool weigh(Worst candidate) {
    candidate.excess =
        candidate.value ? claim_.excess(*candidate.value) : std::numeric_limits<double>::infinity();
    if (!verdict_.worst || candidate.excess > verdict_.worst->excess) verdict_.worst = candidate;
    return candidate.excess <= 0;
  }

  [[nodiscard]] std::optional<Assessment> lack_in(const CellOutcomes& member) const {
    if (member.outcomes.empty()) return Assessment{Ruling::no_data, "A matching cell has no runs."};
    if (member.cell->subject->size == 0)
      return Assessment{Ruling::no_data, "A matching cell has an empty array."};
    for (const Outcome& run : member.outcomes) {
      if (run.status != Status::ok || claim_.value_of(*member.cell, run)) continue;
      return Assessment{Ruling::no_data, fmt::format("A matching cell has no {}, which needs {}.",
                                                     claim_.metric->name, claim_.metric->needs)};
    }
    return std::nullopt;
  }

  Assessment cell_assessment(const CellOutcomes& member) {
    std::vector<double> values;
    Rate rate{.runs = std::ssize(member.outcomes)};
    for (const Outcome& run : member.outcomes) {
      const std::optional<double> value = claim_.value_of(*member.cell, run);
      if (value) values.push_back(*value);
      if (weigh({member.cell, run.trial, value})) ++rate.count;
      idle_bound_ |= claim_.metric->kind == MetricKind::paper_bound &&
                     claim_.paper_bound(*member.cell, run) >= 1;
    }
    const std::int64_t stopped = rate.runs - std::ssize(values);
    if (claim_.form == ClaimForm::mean) {
      if (stopped == 0) return mean_assessment(claim_, values);
      return {Ruling::fail, "A run passed a limit or failed, so the mean is unknown.",
              std::numeric_limits<double>::infinity()};
    }
    verdict_.successes = verdict_.successes.value_or(0) + rate.count;

    const std::string reason = seen_text(rate, "met the bounds", stopped);
    if (claim_.probability) return chance_assessment(rate, *claim_.probability, reason);
    if (rate.count < rate.runs) return {Ruling::fail, reason + ".", -rate.share()};
    if (rate.runs < claim_.trials) return short_of_trials(reason + ".", claim_.trials);
    return {Ruling::pass, "Every run met the bounds."};
  }

  Assessment chance_assessment(Rate rate, double probability, const std::string& seen) {
    verdict_.lower_bound =
        std::min(rate.lower(1 - claim_.confidence), verdict_.lower_bound.value_or(1));
    Assessment assessment = rate_assessment(rate, probability, claim_.confidence, seen);
    if (claim_.quantile)
      assessment.reason += fmt::format(" The quantile needs a probability of {:g}.", probability);
    return assessment;
  }

  Assessment match_assessment(const CellOutcomes& member, const CellOutcomes& rival) {
    Rate rate{.runs = std::ssize(member.outcomes)};
    std::int64_t stopped = 0;
    for (const Outcome& run : member.outcomes) {
      const auto other = std::ranges::lower_bound(rival.outcomes, run.trial, {}, &Outcome::trial);
      const bool paired = other != rival.outcomes.end() && other->trial == run.trial;
      const std::optional<double> ours = claim_.value_of(*member.cell, run);
      const std::optional<double> theirs =
          paired ? claim_.value_of(*rival.cell, *other) : std::nullopt;
      std::optional<double> ratio;
      if (ours && theirs) ratio = *ours == *theirs ? 1 : *theirs / *ours;
      if (!ratio) ++stopped;
      Worst pair{member.cell, run.trial, ratio, rival.cell};
      if (ours && !theirs)
        std::swap(pair.cell, pair.rival);  // The stopped run is the one to replay.
      if (weigh(pair)) ++rate.count;
    }
    verdict_.successes = verdict_.successes.value_or(0) + rate.count;
    return chance_assessment(rate, claim_.probability.value_or(1),
                             seen_text(rate, "beat the rival's", stopped));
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
    const auto points = series.points();
    if (!points) {
      return {Ruling::no_data,
              fmt::format("A matching series has fewer than {} values of n.", least_growth_sizes)};
    }
    const Growth growth = fit_growth(*points, claim_.confidence);
    Assessment assessment = model_assessment(claim_, growth.*claim_.metric->model);
    weigh({.cell = members.front().cell, .value = assessment.value});
    return assessment;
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

Verdict judge(const Claim& claim, const Summary& summary) {
  const std::vector<const Cell*> cells = claim.judged_cells();
  std::vector<std::vector<Outcome>> kept(cells.size());
  std::vector<CellOutcomes> members;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    kept[k] = first_trials(summary.outcomes(*cells[k]), claim.trials);
    members.push_back({cells[k], kept[k]});
  }
  return judge(claim, members);
}

Verdict judge(const Claim& claim, std::span<const CellOutcomes> cells) {
  Judgement judgement(claim);
  if (claim.form == ClaimForm::exponent) {
    for (const Series& series : series_of(cells, Along::n)) judgement.add_series(series);
  } else if (claim.form == ClaimForm::contest) {
    std::unordered_map<const Cell*, const CellOutcomes*> runs_of;
    for (const CellOutcomes& member : cells) runs_of[member.cell] = &member;
    for (const Match& match : claim.matches) {
      judgement.add_match(*runs_of.at(match.cell),
                          match.rival != nullptr ? runs_of.at(match.rival) : nullptr);
    }
  } else {
    for (const CellOutcomes& member : cells) judgement.add_cell(member);
  }
  return judgement.verdict();
}

}  // namespace sublis::experiments
