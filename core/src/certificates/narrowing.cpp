#include "certificates/narrowing.hpp"

#include <algorithm>
#include <utility>

#include "bounds/pilot.hpp"
#include "procedures/main/classifier.hpp"

namespace sublis::detail {
namespace {

/// The streams of a run's seed that are not those of its repeats, which count from 0.
enum class RunStream : std::int64_t { designs = -1, further_estimates = -2 };

// Every constant below was tuned by measurement. The bounds hold whatever they are.

/// The reads of the first stage, times the tolerance.
constexpr double first_stage = 5e3;
constexpr double largest_first_stage = 2e6;
/// In times a stage's reads: what it may draw if that promises to finish, and otherwise.
constexpr double hopeful_effort = 1.5;
constexpr double dim_effort = 0.125;
/// The reads of a stage, times the square of the tolerance, from which the answer may leave the
/// estimate. At four times as many it may move by the whole tolerance.
constexpr double patience = 1e4;

/// A number of terms, times the tolerance.
constexpr double many_terms = 25;

/// The first estimate gets this share of its `top_sample_queries`. Later walks refine it where
/// needed.
constexpr double first_budget = 0.2;
/// Where walks are too costly to be many, a classifier with this delta often finds nearly as much.
constexpr double rough_delta = 0.2;
/// It is tried if the walks promise a bound that is this many tolerances below an estimate.
constexpr double reach_of_walks = 0.75;
/// It waits for a stage with this share of the reads that the costly walks have taken.
constexpr double share_before_rough = 0.125;
/// A stronger estimate waits for a stage with so many times the reads of the last estimate.
constexpr double price_after_a_gain = 4;
constexpr double price_after_no_gain = 8;

}  // namespace

Narrowing::Narrowing(Bracket& bracket, const Plan& plan, const Job& job, Aim aim)
    : bracket_(bracket),
      kept_(bracket.kept()),
      lost_(bracket.lost()),
      plan_(plan),
      job_(job),
      n_(static_cast<double>(job.array.size())),
      aim_(std::move(aim)) {}

void Narrowing::estimate() {
  const ReadCount count(job_.array.budget(), estimate_reads_);
  Job job = job_;
  job.lower = &kept_;
  job.top_share = first_budget;
  start_from(median_repeat(plan_, job));
}

void Narrowing::start_from(const Repeat& estimate) {
  best_ = estimate;
  first_share_ = share();
  price_of_raising_ = price_after_a_gain * kept_.source().reads();
  bracket_.review();
}

bool Narrowing::run(const std::function<bool(double)>& affords) {
  double reads = std::min(first_stage / tolerance(), largest_first_stage);
  for (; !is_done(); reads *= 2) {
    if (!affords(reads)) return false;
    run_stage(reads, /*is_last=*/!affords(2 * reads));
  }
  return true;
}

void Narrowing::run_stage(double reads, bool is_last) {
  set_leeway(reads);
  const double mean_loss = lost_.source().mean();
  seek_design(reads);
  if (promised_shortfall(reads) > 0) seek_classifier(reads, lost_.source().mean() - mean_loss);
  set_leeway(reads);
  draw(reads, is_last);
}

double Narrowing::share() const { return std::min(1.0, best_.value().result.estimate / n_); }

double Narrowing::signed_shortfall(double kept, double lost) const {
  const Range proved = aim_.proved({kept, 1 - lost});
  const double answer = std::min(std::max(share(), kept), 1 - lost);
  return std::max(proved.low, answer - leeway_) - std::min(proved.high, answer + leeway_);
}

double Narrowing::shortfall(double kept, double lost) const {
  return std::max(0.0, signed_shortfall(kept, lost));
}

double Narrowing::promised_shortfall(double reads) const {
  return shortfall(kept_.promise(reads), lost_.promise(reads));
}

// The bounds that are shown are rounded outwards, and it is those that must prove the answer.
double Narrowing::shortfall() const {
  const Range bounds = shares_of(bracket_.interval(), job_.array.size());
  return shortfall(bounds.low, 1 - bounds.high);
}

bool Narrowing::is_done() const {
  const Range proved = aim_.proved(shares_of(bracket_.interval(), job_.array.size()));
  return proved.low <= proved.high && shortfall() == 0;
}

// Moving the answer takes the place of costly stages, but not of a small part of one.
void Narrowing::set_leeway(double reads) {
  leeway_ = aim_.keeps_estimate ? 0 : 1;
  if (!aim_.keeps_estimate || promised_shortfall(reads / 8) == 0) return;
  const double haste = (reads * tolerance() * tolerance() / patience - 1) / 3;
  leeway_ = tolerance() * std::clamp(haste, 0.0, 1.0);
}

void Narrowing::seek_design(double reads) {
  // Where the terms are very many, fewer and larger ones may finish far sooner.
  const bool are_many = lost_.source().size() * tolerance() > many_terms;
  const double horizon = are_many ? reads / 8 : reads;
  // No design can bring the upper bound below the walks' mean, nor mend a loose lower bound.
  const double excess = shortfall(kept_.promise(reads), lost_.promise(horizon)) -
                        shortfall(kept_.promise(reads), 1 - share());
  if (excess <= 0) return;
  const PilotBrief brief{reads, lost_.promise(horizon) + excess, tolerance(), lost_.hopeful_risk(),
                         lost_.source().local_variance()};
  std::optional<ChosenDesign> chosen = choose_design(
      job_.array, brief, design_, job_.random.fork(RunStream::designs, tries_++), job_.threads);
  if (!chosen) return;
  design_ = std::move(chosen->design);
  lost_.change_source(std::move(chosen->losses));
}

void Narrowing::seek_classifier(double reads, double gained) {
  const double within_reach = kept_.promise(reads) + reach_of_walks * tolerance();
  if (share() > within_reach && try_rough(reads)) return;
  if (try_stronger(reads, gained)) return;
  // A rough classifier that has lost much of the first estimate may do better with other bits.
  if (first_share_ > within_reach) try_rough(reads);
}

bool Narrowing::try_rough(double reads) {
  const Algorithm& algorithm = *plan_.algorithm;
  const double price = std::max(price_of_rough_, share_before_rough * kept_.source().reads());
  if (!algorithm.tuning || reads < price) return false;
  try_classifier(make_plan(algorithm.name, {{"delta", rough_delta}}, job_.array.size()), reads);
  price_of_rough_ = 4 * reads;
  return true;
}

bool Narrowing::try_stronger(double reads, double gained) {
  // A gap between the two means does not show whose fault it is. It is put down to the classifier
  // once it takes up most of the room, and better designs have stopped closing it.
  const double gap = 1 - lost_.source().mean() - share();
  const double room = tolerance() + std::min(leeway_, tolerance());
  if (gap < 0.6 * room || gained > gap / 8 || reads < price_of_raising_) return false;
  const Algorithm& algorithm = *plan_.algorithm;
  const std::optional<Settings> overrides =
      algorithm.target.value().stronger(plan_.parameters, raises_ + 1);
  if (!overrides) return false;
  const Plan stronger = make_plan(algorithm.name, *overrides, job_.array.size());
  if (stronger.forecast.refusal || stronger.forecast.queries > reads) return false;
  const double before = share();
  const std::optional<double> cost = try_classifier(stronger, reads);
  raises_ += cost ? 1 : 0;
  price_of_raising_ = cost.value_or(reads) *
                      (share() - before > gap / 8 ? price_after_a_gain : price_after_no_gain);
  return true;
}

std::optional<double> Narrowing::try_classifier(const Plan& plan, double reads) {
  Budget& budget = job_.array.budget();
  const ReadCount count(budget, estimate_reads_);
  Bound trial(1, budget);  // Its walks decide whether it is taken, so its value is never read.
  Job job = job_.inner(plan.parameters, RunStream::further_estimates, tries_++);
  job.lower = &trial;
  std::optional<Repeat> run;
  within_reads(budget, reads, [&] { run = median_repeat(plan, job); });
  if (!run) return std::nullopt;

  const Source& walks = trial.source();
  for (double left = reads / 2 - walks.reads(); left > 0 && walks.doubt() > tolerance() / 5;) {
    left -= trial.draw_and_bet(left, Outlook::dim);
    run->result.estimate = as_length(walks.mean() * n_, n_);
  }
  if (walks.promise(2 * reads, kept_.hopeful_risk()) > kept_.promise(2 * reads)) {
    kept_.change_source(walks);
    best_ = run;
  }
  return walks.reads();
}

bool Narrowing::terms_do_more(double reads) const {
  const double after_terms = shortfall(kept_.value(), lost_.hope(reads));
  const double after_walks = shortfall(kept_.hope(reads), lost_.value());
  if (after_terms != after_walks) return after_terms < after_walks;
  // Either may finish alone, so the better one is that which is expected to have more to spare.
  return signed_shortfall(kept_.value(), lost_.promise(reads)) <=
         signed_shortfall(kept_.promise(reads), lost_.value());
}

void Narrowing::draw(double reads, bool is_last) {
  const bool suffices = promised_shortfall(reads) == 0;
  const Outlook outlook = suffices || is_last ? Outlook::hopeful : Outlook::dim;
  const double least_gain = suffices ? 0 : tolerance() / 8;
  double left = reads * (suffices ? hopeful_effort : is_last ? 1 : dim_effort);
  while (left > 0 && !is_done()) {
    // New terms may show that the promise was luck.
    if (suffices && !is_last && promised_shortfall(2 * reads) > lost_.source().doubt()) return;
    const double now = shortfall();
    const bool walks_help = kept_.hope(reads) > kept_.value() &&
                            now - shortfall(kept_.hope(reads), lost_.value()) > least_gain;
    const bool terms_help = lost_.hope(reads) > lost_.value() &&
                            now - shortfall(kept_.value(), lost_.hope(reads)) > least_gain;
    // The next batch goes to the side that can do more with a part of the reads.
    if (terms_help && (!walks_help || terms_do_more(reads / 4))) {
      left -= lost_.draw_and_bet(left, outlook);
    } else if (walks_help) {
      left -= kept_.draw_and_bet(left, outlook);
      best_.value().result.estimate = as_length(kept_.source().mean() * n_, n_);
    } else {
      return;
    }
    bracket_.review();
  }
}

}  // namespace sublis::detail
