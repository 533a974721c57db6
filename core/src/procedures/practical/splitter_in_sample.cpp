#include "procedures/practical/splitter_in_sample.hpp"

#include <algorithm>

#include "procedures/sampling.hpp"

namespace sublis::detail {
namespace {

/// The largest Z, in sampled points, of the strips beside values[candidate]. Each is a running sum
/// outward from the candidate. Stops early once it passes `enough`.
double largest_z(std::span<const Value> values, Index candidate, const SplitterSearch& search,
                 double enough) {
  const Value own = values[candidate];
  const Box& strip = search.strip;
  double largest = 0;
  const auto scan = [&](Index direction, Index stop, auto violating) {
    Index points = 0;
    Index violations = 0;
    for (Index k = candidate + direction; k != stop; k += direction) {
      const bool held = strip.holds(values[k]);
      points += held;
      // Only a violation raises Z, and a scan ends before they become common.
      if (!(held & violating(values[k]))) continue;
      largest = std::max(largest, static_cast<double>(++violations) -
                                      search.safety.mu * static_cast<double>(points));
      if (largest > enough) return;
    }
  };
  scan(-1, -1, [own](Value value) { return value > own; });
  if (largest <= enough) scan(1, std::ssize(values), [own](Value value) { return value < own; });
  return largest;
}

/// Yields positions in `chain`, `stride` apart, from the middle of the sample outward.
class OutwardOrder {
 public:
  OutwardOrder(std::span<const Index> chain, Index middle, Index stride)
      : chain_(chain),
        middle_(middle),
        stride_(stride),
        right_(std::ranges::lower_bound(chain, middle) - chain.begin()),
        left_(right_ - 1) {}

  std::optional<Index> next() {
    const bool has_left = left_ >= 0;
    const bool has_right = right_ < std::ssize(chain_);
    if (has_right && (!has_left || chain_[right_] - middle_ <= middle_ - chain_[left_])) {
      return std::exchange(right_, right_ + stride_);
    }
    if (has_left) return std::exchange(left_, left_ - stride_);
    return std::nullopt;
  }

 private:
  std::span<const Index> chain_;
  Index middle_;
  Index stride_;
  Index right_;
  Index left_;
};

/// The share of the sample's chain that lies left of its point number `link`, evened out.
double left_weight(const Sample& sample, std::span<const Index> chain, Index link, const Box& box) {
  const auto length = static_cast<double>(chain.size());
  const double share = static_cast<double>(sample.indices[chain[link]] + 1 - box.begin) /
                       static_cast<double>(box.width());
  const double density = length / static_cast<double>(sample.size());
  const double variance = length * share * (1 - share) * (1 - density);
  const double count = static_cast<double>(link) + 0.5;
  const double left = sampling_weight(count, length * share, variance);
  return left / (left + sampling_weight(length - count, length * (1 - share), variance));
}

}  // namespace

std::optional<Splitter> find_splitter_in_sample(Worker& worker, const SplitterSearch& search,
                                                Random random) {
  const Arena::Scope scope(worker.scratch);
  LevelStatistics& counts = worker.tally[search.level];
  const Sample sample = stratified_sample(worker.array, worker.scratch, search.box,
                                          worker.tuning.splitter_samples, random);
  counts.queries.find_splitter += sample.size();
  const std::span<const Index> chain = longest_chain(worker.scratch, sample.values, search.box);

  // The candidates lie on the sample's own LIS, spread over its middle half: neighbours would
  // pass or fail together.
  const Index wanted = worker.tuning.splitter_candidates;
  OutwardOrder order(chain, sample.size() / 2,
                     std::max<Index>(1, std::ssize(chain) / (2 * wanted)));
  double safest = search.safety.slack * static_cast<double>(sample.size()) /
                  static_cast<double>(search.box.width());
  std::optional<Index> best;
  for (Index tried = 0; tried < wanted && safest > 0; ++tried) {
    const std::optional<Index> link = order.next();
    if (!link) break;
    const Index index = sample.indices[chain[*link]];
    if (index < search.first_balanced() || index >= search.end_balanced()) continue;
    ++counts.candidates_tested;
    const bool all_in_order = std::ssize(chain) == sample.size();
    const double z = all_in_order ? 0 : largest_z(sample.values, chain[*link], search, safest);
    if (z < safest) {
      safest = z;
      best = link;
    }
  }
  if (!best) return std::nullopt;
  return Splitter{sample[chain[*best]], left_weight(sample, chain, *best, search.box)};
}

}  // namespace sublis::detail
