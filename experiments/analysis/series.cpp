#include "analysis/series.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "config/description.hpp"
#include "sweep/identity.hpp"

namespace sublis::experiments {
namespace {

Index size_of_cell(const CellOutcomes& member) { return member.cell->subject->size; }

/// Whether both logarithms exist for every run.
bool can_be_fitted(const CellOutcomes& member) {
  return size_of_cell(member) >= 2 && !member.outcomes.empty() &&
         std::ranges::all_of(member.outcomes,
                             [](const Outcome& run) { return run.queries.value_or(0) > 0; });
}

}  // namespace

Settings series_instance(const Cell& cell) {
  return without_key(cell.subject->choice->given.values, "n");
}

std::optional<Growth> Series::fit(double confidence) const {
  std::set<Index> sizes;
  std::vector<GrowthPoint> points;
  for (const CellOutcomes& member : usable) {
    sizes.insert(size_of_cell(member));
    for (const Outcome& run : member.outcomes) {
      points.push_back({static_cast<double>(size_of_cell(member)), run.queries.value_or(0)});
    }
  }
  if (std::ssize(sizes) < least_growth_sizes) return std::nullopt;
  return fit_growth(points, confidence);
}

std::vector<Series> series_of(std::span<const CellOutcomes> cells) {
  std::vector<Series> all;
  std::map<std::pair<std::uint64_t, std::uint64_t>, std::size_t> places;
  for (const CellOutcomes& member : cells) {
    const std::pair key(settings_hash(series_instance(*member.cell)),
                        settings_hash(member.cell->algorithm->given.values));
    const auto [place, added] = places.try_emplace(key, all.size());
    Series& series = added ? all.emplace_back() : all[place->second];
    (can_be_fitted(member) ? series.usable : series.left_out).push_back(member);
  }
  for (Series& series : all) {
    std::ranges::stable_sort(series.usable, {}, size_of_cell);
    std::ranges::stable_sort(series.left_out, {}, size_of_cell);
  }
  return all;
}

}  // namespace sublis::experiments
