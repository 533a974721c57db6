#include "procedures/practical/splitter/splitter_in_sample.hpp"

#include <algorithm>
#include <bit>

#include "chains/branchless.hpp"
#include "chains/longest_chain.hpp"
#include "procedures/practical/splitter/constants.hpp"
#include "procedures/practical/splitter/heirs.hpp"
#include "procedures/practical/splitter/survey.hpp"
#include "procedures/sampling.hpp"
#include "simd/kernels.hpp"

namespace sublis::detail {
namespace {

/// The largest Z, in sampled points, of the strips beside a candidate of value `own`. Each is a
/// running sum outward from the positions `left` and `right`. Stops early once it passes `enough`.
double largest_z(std::span<const Value> values, Value own, Index left, Index right,
                 const SplitterSearch& search, double enough) {
  constexpr Index word = 64;
  const Box& strip = search.strip;
  double largest = 0;
  // Only a violation raises Z, so the scan goes from one to the next, by the bits of a word.
  const auto scan = [&](std::span<const Value> side, bool leftward, const Box& in_order) {
    Index points = 0;
    Index violations = 0;
    while (!side.empty() && largest <= enough) {
      const std::size_t size = std::min<std::size_t>(word, side.size());
      const auto part = leftward ? side.last(size) : side.first(size);
      side = leftward ? side.first(side.size() - size) : side.subspan(size);
      const std::uint64_t held = held_bits(part, strip);
      for (std::uint64_t rest = held & ~held_bits(part, in_order);
           rest != 0 && largest <= enough;) {
        const std::uint64_t next = leftward ? std::bit_floor(rest) : rest & -rest;
        const Index passed = std::popcount(held & (leftward ? -next : 2 * next - 1));
        largest = std::max(largest, static_cast<double>(++violations) -
                                        search.safety.mu * static_cast<double>(points + passed));
        rest -= next;
      }
      points += std::popcount(held);
    }
  };
  scan(values.first(left + 1), true, {.high = own});
  scan(values.subspan(right), false, {.low = own});
  return largest;
}

/// Yields positions in `chain`, `stride` apart, from the middle of the sample outward.
class OutwardOrder {
 public:
  OutwardOrder(std::span<const Index> chain, Index middle, Index stride)
      : chain_(chain),
        middle_(middle),
        stride_(stride),
        right_(count_early(chain, [middle](Index k) { return k < middle; })),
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

/// The slack L, in points of `sample`.
double sampled_slack(const SplitterSearch& search, const Sample& sample) {
  return search.safety.slack * static_cast<double>(sample.size()) /
         static_cast<double>(search.box.width());
}

/// The safest of a few points of the sample's own LIS, as a position on `chain`, if it is safe.
/// They are spread over its middle half: neighbours would pass or fail together.
std::optional<Index> safest_link(Worker& worker, const SplitterSearch& search, const Sample& sample,
                                 std::span<const Index> chain) {
  const Index wanted = worker.tuning.splitter_candidates;
  OutwardOrder order(chain, sample.size() / 2,
                     std::max<Index>(1, std::ssize(chain) / (2 * wanted)));
  const bool all_in_order = std::ssize(chain) == sample.size();
  double safest = sampled_slack(search, sample);
  std::optional<Index> best;
  for (Index tried = 0; tried < wanted && safest > 0; ++tried) {
    const std::optional<Index> link = order.next();
    if (!link) break;
    const Index position = chain[*link];
    if (!search.is_balanced(sample.indices[position])) continue;
    ++worker.tally[search.level].candidates_tested;
    const double z = all_in_order ? 0
                                  : largest_z(sample.values, sample.values[position], position - 1,
                                              position + 1, search, safest);
    if (z < safest) {
      safest = z;
      best = link;
    }
  }
  return best;
}

/// The safest of several candidates often owes that to luck. So it faces a finer, fresh sample.
bool passes_check(Worker& worker, const SplitterSearch& search, Point candidate, Random random) {
  const Sample sample = stratified_sample(worker, search.box, worker.effort.splitter_check, random,
                                          worker.tally[search.level].queries.find_splitter);
  const Index right =
      count_early(sample.indices, [&](Index index) { return index <= candidate.index; });
  const double slack = sampled_slack(search, sample);
  return largest_z(sample.values, candidate.value, right - 1, right, search, slack) < slack;
}

/// The points of `sample` that `box` holds, but that are not on its longest `chain`.
Index disorder_of(const Sample& sample, std::span<const Index> chain, const Box& box) {
  if (std::ssize(chain) == sample.size()) return 0;
  return count_held(sample.values, box) - std::ssize(chain);
}

/// Where the array is calm for so many `halvings`, the middle point of a small sample will do, if
/// that sample is in order.
std::optional<Splitter> calm_splitter(Worker& worker, const SplitterSearch& search, int halvings,
                                      Random random) {
  const Arena::Scope scope(worker.scratch);
  const Box& box = search.box;
  LevelStatistics& counts = worker.tally[search.level];
  const Sample sample =
      stratified_sample(worker, box, calm_samples, random, counts.queries.find_splitter);
  const std::span<const Index> chain = longest_chain(worker.scratch, sample.values, box);
  if (std::ssize(chain) < shortest_calm_chain || disorder_of(sample, chain, box) > 0)
    return std::nullopt;
  const std::optional<Index> link = OutwardOrder(chain, sample.size() / 2, 1).next();
  if (!link || !search.is_balanced(sample.indices[chain[*link]])) return std::nullopt;
  ++counts.candidates_tested;
  return splitter_with_heirs(worker.tree, sample, chain, *link, box,
                             {.halvings = halvings, .fewest_points = fewest_calm_heir_points});
}

}  // namespace

std::optional<Splitter> find_splitter_in_sample(Worker& worker, const SplitterSearch& search,
                                                Random random) {
  const Tuning& tuning = worker.tuning;
  const Box& box = search.box;
  if (const int calm = calm_halvings(worker, box.width()); calm > 0) {
    if (auto splitter = calm_splitter(worker, search, calm, random.fork(1))) return splitter;
  }
  const Arena::Scope scope(worker.scratch);
  const Sample sample = stratified_sample(worker, box, tuning.splitter_samples, random,
                                          worker.tally[search.level].queries.find_splitter);
  const std::span<const Index> chain = longest_chain(worker.scratch, sample.values, box);
  const std::optional<Index> link = safest_link(worker, search, sample, chain);
  if (!link) return std::nullopt;

  // The effort follows the disorder that the sample shows: less for none, and more for much.
  const Index disorder = disorder_of(sample, chain, box);
  const Index check = worker.effort.splitter_check;
  const bool doubtful =
      check > 0 && sample.size() < box.width() &&
      static_cast<double>(disorder) > search.safety.mu * static_cast<double>(sample.size());
  if (doubtful && !passes_check(worker, search, sample[chain[*link]], random.fork(0))) {
    return std::nullopt;
  }
  const int halvings = disorder > 0 ? 1 : worker.effort.splitter_halvings;
  return splitter_with_heirs(worker.tree, sample, chain, *link, box,
                             {.halvings = halvings, .fewest_points = fewest_heir_points});
}

}  // namespace sublis::detail
