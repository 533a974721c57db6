#include "procedures/classifier.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "procedures/paper/approx_lis.hpp"
#include "procedures/practical/good_share.hpp"
#include "procedures/sampling.hpp"
#include "runtime/parallel.hpp"

namespace sublis::detail {
namespace {

double sum_of(std::span<const double> scores) {
  return std::accumulate(scores.begin(), scores.end(), 0.0);
}

/// The variance of the sum of a stratified sample, judged by the differences between neighbours.
double variance_of_sum(std::span<const double> scores) {
  double squares = 0;
  for (std::size_t k = 1; k < scores.size(); ++k) {
    squares += (scores[k] - scores[k - 1]) * (scores[k] - scores[k - 1]);
  }
  return squares / 2;
}

}  // namespace

Classifier::Classifier(const CountingOracle& array, const Tuning& tuning, Random random,
                       int threads)
    : root_(Node::root(Box::universe(array.size()), tuning.levels)) {
  for (int thread = 0; thread < threads; ++thread) workers_.emplace_back(array, tuning, random);
}

double Classifier::estimate() {
  const Tuning& tuning = worker().tuning;
  ++worker().tally[root_.level].approx_lis_calls;
  const auto n = static_cast<double>(root_.box.width());
  const double target = tuning.standard_error * n;
  double sum = 0;
  double variance = 0;
  Index taken = 0;
  for (Index wanted = tuning.samples; wanted > 0;) {
    const Arena::Scope scope(worker().scratch);
    const LisSample sample(tuning, root_, wanted, worker().random.fork(Procedure::main, taken));
    const std::span<const double> batch =
        scores(sample.size(), [&](Worker& own, Index k) { return sample.score(own, k); });
    // Every index was classified, so the mean is the count itself, rounding aside.
    if (sample.size() == root_.box.width()) return std::round(sum_of(batch) / n);
    sum += sum_of(batch);
    variance += variance_of_sum(batch);
    taken += sample.size();
    const auto size = static_cast<double>(taken);
    if (std::sqrt(variance) <= target * size) break;
    const double needed = std::clamp(variance / (size * target * target), 1.5 * size, 4 * size);
    wanted = std::min(static_cast<Index>(needed), tuning.max_samples) - taken;
  }
  return std::min(n, sum / static_cast<double>(taken));
}

double Classifier::mean_good_share(Index count) {
  const Arena::Scope scope(worker().scratch);
  const Random random = worker().random.fork(Procedure::lower_bound);
  const std::span<const double> shares = scores(count, [&](Worker& own, Index k) {
    return good_share(own, root_, spread_index(root_.box, k, count, random));
  });
  return sum_of(shares) / static_cast<double>(count);
}

Tally Classifier::tally() const {
  Tally sum;
  for (const Worker& own : workers_) sum.add(own.tally);
  return sum;
}

std::span<const double> Classifier::scores(Index count,
                                           const std::function<double(Worker&, Index)>& score) {
  const std::span<double> results = worker().scratch.array<double>(count);
  parallel_for(static_cast<int>(workers_.size()), count, [&](int thread, Index k) {
    // Memoised answers take no read, and so never meet the budget.
    if (k % 1024 == 1023) worker().array.budget().check_time();
    results[k] = score(workers_[thread], k);
  });
  return results;
}

}  // namespace sublis::detail
