#include "bounds/look.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "chains/value_order.hpp"
#include "simd/one_if.hpp"

namespace sublis::detail {

Look::Look(Arena& scratch, const Sample& sample)
    : Look(scratch, sample, value_order(scratch, sample.values)) {}

Look::Look(Arena& scratch, const Sample& sample, std::span<const Index> by_value)
    : scratch_(&scratch),
      sample_(sample),
      by_value_(by_value),
      ranks_(scratch.array<Index>(sample.size())) {
  for (Index rank = 0; rank < size(); ++rank) ranks_[by_value_[rank]] = rank;
}

bool Look::is_sorted() const { return std::ranges::is_sorted(ranks_); }

Look Look::part(Index first, Index last) const {
  const std::span<Index> by_value = scratch_->array<Index>(size());
  Index count = 0;
  for (const Index k : by_value_) {
    by_value[count] = k - first;
    count += one_if(first <= k) & one_if(k < last);
  }
  return {*scratch_, sample_.part(first, last), by_value.first(count)};
}

// A point stays if it is one of three that are neighbours by value and nearly so by index.
Look Look::without_strays() const {
  constexpr Index reach = 4;
  const std::span<bool> stays = scratch_->filled(size(), false);
  for (Index rank = 0; rank + 3 <= size(); ++rank) {
    const auto three = by_value_.subspan(rank, 3);
    if (std::ranges::max(three) - std::ranges::min(three) > reach) continue;
    for (const Index k : three) stays[k] = true;
  }
  const Sample kept = blank_sample(*scratch_, size());
  Index count = 0;
  for (Index k = 0; k < size(); ++k) {
    kept.indices[count] = sample_.indices[k];
    kept.values[count] = sample_.values[k];
    count += stays[k] ? 1 : 0;
  }
  return {*scratch_, kept.part(0, count)};
}

// A free gap with a large jump lies between two obstacles. One with none may lie inside an
// obstacle that the sample missed.
std::optional<Index> Look::free_gap() const {
  Index best = 0;
  Index best_merit = 0;
  Index crossing = 0;  // The violations across a gap are the sum of the shifts before it.
  for (Index gap = 1; gap < size(); ++gap) {
    crossing += shift(gap - 1);
    const Index merit = (jump(gap) * std::min(gap, size() - gap)) & -one_if(crossing == 0);
    best = merit > best_merit ? gap : best;
    best_merit = std::max(best_merit, merit);
  }
  return best > 0 ? std::optional(best) : std::nullopt;
}

std::vector<Index> Look::gaps_between_runs() const {
  const Index tolerance = size() / 8;
  std::vector<Index> starts = {0};
  for (Index k = 1; k < size(); ++k) {
    if (std::abs(shift(k) - shift(starts.back())) > tolerance) starts.push_back(k);
  }
  const Index runs = std::ssize(starts);
  if (runs <= size() / 6) return {starts.begin() + 1, starts.end()};

  // So many runs mean interleaved lines. Only one that is too long for chance stands apart.
  const double goes_on = 1 - static_cast<double>(runs - 1) / static_cast<double>(size());
  starts.push_back(size());
  std::vector<Index> gaps;
  for (Index run = 0; run < runs; ++run) {
    if (std::pow(goes_on, starts[run + 1] - starts[run]) * static_cast<double>(runs) > 0.02)
      continue;
    for (const Index gap : {starts[run], starts[run + 1]}) {
      if (gap > (gaps.empty() ? 0 : gaps.back()) && gap < size()) gaps.push_back(gap);
    }
  }
  return gaps;
}

// All gaps are bisected together, so that each step is one batch of reads.
std::span<Index> Look::locate(const CountingOracle& array, std::span<const Index> gaps) const {
  constexpr int bisections = 6;
  struct Search {
    Index left;
    Index right;
    Value between;
    bool has_jump;
    bool rises;

    [[nodiscard]] bool goes_on() const { return has_jump && right - left > 1; }
  };
  const std::span<Search> searches = scratch_->array<Search>(std::ssize(gaps));
  std::ranges::transform(gaps, searches.begin(), [&](Index gap) {
    return Search{.left = sample_.indices[gap - 1],
                  .right = sample_.indices[gap],
                  .between = sample_.values[by_value_[(ranks_[gap - 1] + ranks_[gap]) / 2]],
                  .has_jump = jump(gap) > 1,
                  .rises = ranks_[gap - 1] < ranks_[gap]};
  });
  const Sample middles = blank_sample(*scratch_, std::ssize(gaps));
  for (int step = 0; step < bisections; ++step) {
    std::size_t count = 0;
    for (const Search& search : searches) {
      if (search.goes_on()) middles.indices[count++] = std::midpoint(search.left, search.right);
    }
    if (count == 0) break;
    array.read(middles.indices.first(count), middles.values.first(count));
    Index k = 0;
    for (Search& search : searches) {
      if (!search.goes_on()) continue;
      const auto [index, value] = middles[k++];
      ((value < search.between) == search.rises ? search.left : search.right) = index;
    }
  }
  std::ranges::transform(searches, middles.indices.begin(), [](const Search& search) {
    return std::midpoint(search.right, search.left);
  });
  return middles.indices;
}

}  // namespace sublis::detail
