#include "sublis/detail/lemmas.hpp"

#include <algorithm>
#include <cmath>

#include "audit/known_chain.hpp"
#include "procedures/main/classifier.hpp"
#include "procedures/paper/find_splitter.hpp"
#include "procedures/paper/grid_chain.hpp"
#include "sublis/detail/algorithm.hpp"

namespace sublis::detail {
namespace {

/// A worker on an array in memory.
struct Trial {
  Trial(std::span<const Value> values, const Settings& parameters, Random random)
      : array(values),
        plan(make_plan("basic", parameters, array.size())),
        classifier({array, budget}, plan.algorithm->tuning(plan.parameters), random) {}

  [[nodiscard]] SplitterSearch search() const {
    const Tuning& tuning = worker.tuning;
    const Safety safety{tuning.mu(tuning.levels), tuning.gamma(0) * static_cast<double>(box.end)};
    return {box, box, safety, tuning.rho(0), tuning.levels};
  }

  SpanOracle<Value> array;
  Box box = Box::universe(array.size());
  Plan plan;
  Budget budget{Limits{}};
  Classifier classifier;
  Worker& worker = classifier.worker();
};

/// The least L for which the point at `index` is (mu, L)-safe: the largest Z of a strip beside it.
double largest_z(std::span<const Value> values, Index index, double mu) {
  double largest = 0;
  for (const Index step : {-1, 1}) {
    double z = 0;
    for (Index i = index + step; i >= 0 && i < std::ssize(values); i += step) {
      z += (violates({index, values[index]}, {i, values[i]}) ? 1 : 0) - mu;
      largest = std::max(largest, z);
    }
  }
  return largest;
}

/// No candidate is adequate, or by Hoeffding's inequality some approxZ is off by L / 3.
double unreliability_bound(const Tuning& tuning) {
  const auto candidates = static_cast<double>(tuning.splitter_candidates);
  const double strips = 3 / tuning.gamma(0);
  return std::min(1.0, std::pow(1 - tuning.rho(0), candidates) +
                           candidates * strips * 2 * std::exp(-2 * tuning.strip_samples / 9));
}

}  // namespace

SplitterAudit audit_find_splitter(std::span<const Value> values, const Settings& parameters,
                                  Index calls, std::uint64_t seed) {
  Trial trial(values, parameters, Random(seed));
  const Tuning& tuning = trial.worker.tuning;
  const SplitterSearch search = trial.search();
  const auto n = static_cast<double>(values.size());
  const auto is_adequate = [&](Index index, double slack) {
    const auto left = static_cast<double>(index + 1);
    return std::min(left, n - left) >= search.balance * n &&
           largest_z(values, index, search.safety.mu) <= slack;
  };
  SplitterAudit audit{.bound = unreliability_bound(tuning),
                      .sampled = tuning.strip_samples / std::pow(tuning.gamma(0), 2) < n};
  for (Index i = 0; i < std::ssize(values); ++i) {
    audit.adequate += is_adequate(i, search.safety.slack) ? 1 : 0;
  }
  audit.owed = static_cast<double>(audit.adequate) >= search.balance * n;
  for (Index call = 0; call < calls; ++call) {
    trial.worker.random = Random(seed).fork(call);
    if (const std::optional<Splitter> splitter = find_splitter(trial.worker, search)) {
      ++audit.found;
      audit.unsafe += is_adequate(splitter->point.index, 2 * search.safety.slack) ? 0 : 1;
    }
  }
  audit.missed = audit.owed ? calls - audit.found : 0;
  return audit;
}

GridAudit audit_grid(std::span<const Value> values, const Settings& parameters,
                     std::uint64_t seed) {
  Trial trial(values, parameters, Random(seed));
  const Grid grid = build_grid(trial.worker, trial.box, trial.worker.tuning.levels);
  const bool sampled = trial.budget.queries() < trial.box.width();
  const std::vector<Point> lis = lis_of_box(trial.worker.array, trial.box);
  return {std::ssize(lis), kept_by(best_grid_chain(trial.worker, trial.box, grid, lis), lis),
          sampled};
}

DichotomyAudit audit_dichotomy(std::span<const Value> values, const Settings& parameters,
                               std::uint64_t seed) {
  Trial trial(values, parameters, Random(seed));
  const SplitterSearch search = trial.search();
  DichotomyAudit audit{.mu = search.safety.mu,
                       .splits = find_splitter(trial.worker, search).has_value()};
  Node node = Node::root(trial.box, search.level);
  for (const Box& box : boxes_of(trial.box, grid_chain(trial.worker, node).corners)) {
    for (Index i = box.begin; i < box.end; ++i) {
      if (!box.holds(values[i])) continue;
      ++(largest_z(values, i, audit.mu) > static_cast<double>(box.width()) ? audit.unsafe
                                                                           : audit.safe);
    }
  }
  audit.outside = trial.box.width() - audit.unsafe - audit.safe;
  return audit;
}

}  // namespace sublis::detail
