#include "procedures/main/classifier.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "procedures/practical/departures.hpp"
#include "procedures/practical/walks/constants.hpp"
#include "procedures/practical/walks/top_sample.hpp"
#include "procedures/practical/walks/weighted_walk.hpp"
#include "sublis/detail/parallel.hpp"

namespace sublis::detail {
namespace {

double sum_of(std::span<const double> scores) {
  return std::accumulate(scores.begin(), scores.end(), 0.0);
}

}  // namespace

Classifier::Classifier(const CountingOracle& array, const Tuning& tuning, Random random,
                       int threads)
    : tuning_(tuning),
      hooks_(departures(tuning)),
      root_(Node::root(Box::universe(array.size()), tuning.levels)) {
  for (int thread = 0; thread < threads; ++thread) {
    Desk& desk = desks_.emplace_back(tuning.levels, array.budget());
    workers_.push_back({array, tuning_, hooks_, Effort::full(tuning), random, calm_scales_,
                        desk.tally, desk.tree, desk.scratch});
  }
}

double Classifier::estimate(const Listener& listener) {
  ++worker().tally[root_.level].approx_lis_calls;
  const auto n = static_cast<double>(root_.box.width());
  TopSample top(tuning_, n);
  for (Index wanted = tuning_.samples; wanted > 0; wanted = top.wanted(tally().queries())) {
    const Arena::Scope scope(worker().scratch);
    const Random random = worker().random.fork(Procedure::main, top.size());
    const Index size = std::min(wanted, root_.box.width());
    const std::span<const double> batch = affordable_scores(size, top, random);
    if (listener) listener(batch, std::ssize(batch) == size);
    // Every index was classified, so the mean is the count itself, rounding aside.
    if (std::ssize(batch) == root_.box.width()) return std::round(sum_of(batch) / n);
    top.add(batch);
  }
  return as_length(top.mean(), n);
}

std::span<const double> Classifier::affordable_scores(Index size, const TopSample& top,
                                                      Random random) {
  // The members of one pass, from a random one on, are a stratified sample too.
  constexpr Index passes = batch_passes;
  const Index first = random.fork(Procedure::main).below(0, passes);
  const std::span<double> results = worker().scratch.filled(size, -1.0);
  const bool divisible = size >= fewest_in_a_pass * passes && size < root_.box.width();
  for (Index pass = 0, taken = 0; pass < passes; ++pass) {
    const Index start = (first + pass) % passes;
    const std::span<const double> part =
        scores((size - start + passes - 1) / passes, [&](Worker& own, Index k) {
          return hooks_.score(own, root_, start + passes * k, size, random);
        });
    for (Index k = 0; k < std::ssize(part); ++k) results[start + passes * k] = part[k];
    taken += std::ssize(part);
    if (divisible && top.is_cut_short(taken, tally().queries())) break;
  }
  return {results.begin(), std::remove(results.begin(), results.end(), -1.0)};
}

std::vector<double> Classifier::fresh_walks(Index count) {
  return fresh_batch(count, stratified_walk);
}

std::vector<double> Classifier::fresh_scores(Index count) {
  return fresh_batch(std::min(count, root_.box.width()), hooks_.score);
}

std::vector<double> Classifier::fresh_batch(Index count, decltype(Hooks::score) score) {
  const Arena::Scope scope(worker().scratch);
  const Random random = worker().random.fork(Procedure::lower_bound, walks_);
  const std::span<const double> batch =
      scores(count, [&](Worker& own, Index k) { return score(own, root_, k, count, random); });
  return {batch.begin(), batch.end()};
}

double Classifier::reads_a_walk() const {
  return static_cast<double>(tally().queries()) / static_cast<double>(walks_);
}

Tally Classifier::tally() const {
  Tally sum;
  for (const Worker& own : workers_) sum.add(own.tally);
  return sum;
}

std::span<const double> Classifier::scores(Index count,
                                           const std::function<double(Worker&, Index)>& score) {
  const std::span<double> results = worker().scratch.array<double>(count);
  walks_ += count;
  parallel_for(static_cast<int>(workers_.size()), count, [&](int thread, Index k) {
    // Memoised answers take no read, and so never meet the budget.
    if (k % 1024 == 1023) worker().array.budget().check_time();
    results[k] = score(workers_[thread], k);
  });
  return results;
}

}  // namespace sublis::detail
