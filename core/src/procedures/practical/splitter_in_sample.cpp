#include "procedures/practical/splitter_in_sample.hpp"

#include <algorithm>

#include "procedures/sampling.hpp"

namespace sublis::detail {
namespace {

/// The largest Z, in sampled points, of the strips beside a candidate of value `own`. Each is a
/// running sum outward from the positions `left` and `right`. Stops early once it passes `enough`.
double largest_z(std::span<const Value> values, Value own, Index left, Index right,
                 const SplitterSearch& search, double enough) {
  const Box& strip = search.strip;
  double largest = 0;
  const auto scan = [&](Index start, Index direction, Index stop, auto violating) {
    Index points = 0;
    Index violations = 0;
    for (Index k = start; k != stop; k += direction) {
      const bool held = strip.holds(values[k]);
      points += held;
      // Only a violation raises Z, and a scan ends before they become common.
      if (!(held & violating(values[k]))) continue;
      largest = std::max(largest, static_cast<double>(++violations) -
                                      search.safety.mu * static_cast<double>(points));
      if (largest > enough) return;
    }
  };
  scan(left, -1, -1, [own](Value value) { return value > own; });
  if (largest <= enough)
    scan(right, 1, std::ssize(values), [own](Value value) { return value < own; });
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

/// The splitter at point number `link` of a `chain` that spans `box`. Its weight is the share of
/// the chain on its left, evened out.
Splitter splitter_at(const Sample& sample, std::span<const Index> chain, Index link, const Box& box,
                     double spacing) {
  const auto length = static_cast<double>(chain.size());
  const auto width = static_cast<double>(box.width());
  const double share = static_cast<double>(sample.indices[chain[link]] + 1 - box.begin) / width;
  const double density = std::min(1.0, length * spacing / width);
  const double variance = length * share * (1 - share) * (1 - density);
  const double count = static_cast<double>(link) + 0.5;
  const double left = sampling_weight(count, length * share, variance);
  return {sample[chain[link]],
          left / (left + sampling_weight(length - count, length * (1 - share), variance))};
}

/// The same, with splitters from the same chain for `halvings` - 1 further generations of boxes.
Splitter with_heirs(Arena& tree, const Sample& sample, std::span<const Index> chain, Index link,
                    const Box& box, double spacing, int halvings) {
  constexpr std::size_t fewest_points = 6;
  Splitter splitter = splitter_at(sample, chain, link, box, spacing);
  const auto heir = [&](std::span<const Index> own, const Box& half) -> const Splitter* {
    if (halvings <= 1 || own.size() < fewest_points) return nullptr;
    const Index middle = half.begin + half.width() / 2;
    const Index at =
        std::ranges::partition_point(own, [&](Index k) { return sample.indices[k] < middle; }) -
        own.begin();
    if (at == 0 || at == std::ssize(own)) return nullptr;
    return new (tree.room_for<Splitter>(1))
        Splitter(with_heirs(tree, sample, own, at, half, spacing, halvings - 1));
  };
  const Index cut = splitter.point.index + 1;
  splitter.halves = {heir(chain.first(link), {box.begin, cut}),
                     heir(chain.subspan(link + 1), {cut, box.end})};
  return splitter;
}

bool is_balanced(const SplitterSearch& search, Index index) {
  return search.first_balanced() <= index && index < search.end_balanced();
}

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
    if (!is_balanced(search, sample.indices[position])) continue;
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
  const Sample sample = stratified_sample(worker, search.box, worker.tuning.splitter_check, random,
                                          worker.tally[search.level].queries.find_splitter);
  const Index right =
      std::ranges::upper_bound(sample.indices, candidate.index) - sample.indices.begin();
  const double slack = sampled_slack(search, sample);
  return largest_z(sample.values, candidate.value, right - 1, right, search, slack) < slack;
}

}  // namespace

std::optional<Splitter> find_splitter_in_sample(Worker& worker, const SplitterSearch& search,
                                                Random random) {
  const Tuning& tuning = worker.tuning;
  if (search.inherited != nullptr && is_balanced(search, search.inherited->point.index)) {
    return *search.inherited;
  }
  const Arena::Scope scope(worker.scratch);
  const Box& box = search.box;
  const Sample sample = stratified_sample(worker, box, tuning.splitter_samples, random,
                                          worker.tally[search.level].queries.find_splitter);
  const std::span<const Index> chain = longest_chain(worker.scratch, sample.values, box);
  const std::optional<Index> link = safest_link(worker, search, sample, chain);
  if (!link) return std::nullopt;

  // The effort follows the disorder that the sample shows: less for none, and more for much.
  const Index disorder =
      std::ssize(chain) == sample.size() ? 0 : std::ranges::count_if(sample.values, [&](Value v) {
                                                 return box.holds(v);
                                               }) - std::ssize(chain);
  const bool doubtful =
      worker.look_ahead == 0 && tuning.splitter_check > 0 && sample.size() < box.width() &&
      static_cast<double>(disorder) > search.safety.mu * static_cast<double>(sample.size());
  if (doubtful && !passes_check(worker, search, sample[chain[*link]], random.fork(0))) {
    return std::nullopt;
  }
  const int halvings =
      disorder > 0 ? 1 : tuning.splitter_halvings * (worker.look_ahead > 0 ? 2 : 1);
  const double spacing = static_cast<double>(box.width()) / static_cast<double>(sample.size());
  return with_heirs(worker.tree, sample, chain, *link, box, spacing, halvings);
}

}  // namespace sublis::detail
