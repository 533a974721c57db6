#include "algorithms/ladder.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "bounds/allowance.hpp"
#include "bounds/walks.hpp"

namespace sublis::detail {
namespace {

// These were tuned by measurement.

/// The delta at which the ladder starts.
constexpr double lowest_rung = 2;
/// A rung's cost is judged by this share of its `samples`, and by at least so many walks.
constexpr double trial_share = 0.5;
constexpr double fewest_trial_walks = 4;
/// A step up divides delta by a factor in this range, and the reads are taken to grow as its
/// square. They grow far more where a rung is the first to notice an obstacle, so steps are short.
constexpr double least_step = 1.4;
constexpr double most_step = 3;
/// Of the reads that are left: what a rung is planned to take, and where it is broken off.
constexpr double planned_share = 0.55;
constexpr double greatest_share = 0.8;

/// A classifier of one effort, and its walks so far.
struct Rung {
  Rung(Variant variant, const Job& job, Settings effort)
      : parameters(std::move(effort)),
        classifier(std::make_shared<Classifier>(job.array, variant_tuning(variant, parameters),
                                                job.random, job.threads)) {
    walks.draw = [own = classifier](Index count) {
      return as_shares(*own, own->fresh_scores(count));
    };
  }

  Settings parameters;
  std::shared_ptr<Classifier> classifier;
  Source walks;
};

/// Replaces `top` by ever higher rungs.
void climb(Variant variant, Job& job, Allowance& reads, Rung& top) {
  reads.spend_on(top.walks, fewest_trial_walks);
  for (double delta = lowest_rung; top.walks.size() > 0;) {
    const double step = std::sqrt(planned_share * reads.left() / top.walks.reads());
    const double next = std::max(delta / std::min(step, most_step), delta_parameter().min);
    if (next > delta_parameter().max || delta / next < least_step) return;
    delta = next;
    Rung rung(variant, job, at_effort_of(variant, job.parameters, delta));
    const double walks =
        std::max(fewest_trial_walks, trial_share * rung.parameters.real("samples"));
    const bool finished = reads.draw(rung.walks, as_count(walks), greatest_share);
    if (finished) std::swap(top, rung);
    job.tally.add(rung.classifier->tally());
    if (!finished) return;
  }
}

}  // namespace

void climb_ladder(Variant variant, Job& job) {
  Allowance reads(job.array.budget(), job.allowance());
  const bool has_rungs = job.parameters.text("preset") == "practical";
  Rung top(variant, job,
           has_rungs ? at_effort_of(variant, job.parameters, lowest_rung) : job.parameters);
  if (has_rungs) climb(variant, job, reads, top);
  reads.spend_on(top.walks);

  const auto n = static_cast<double>(job.array.size());
  job.result.estimate = as_length(top.walks.mean() * n, n);
  job.tally.add(top.classifier->tally());
  job.effort = top.parameters;
  if (job.lower == nullptr) return;
  // The rung was chosen after these walks were seen, so only further ones may be bet on. They get
  // the same good set anew: what is remembered of a broken batch depends on the threads.
  top.walks.draw = walks_of(Rung(variant, job, top.parameters).classifier);
  job.lower->change_source(std::move(top.walks));
}

}  // namespace sublis::detail
