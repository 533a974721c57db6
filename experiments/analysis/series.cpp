#include "analysis/series.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "config/description.hpp"
#include "sweep/identity.hpp"

namespace sublis::experiments {
namespace {

std::optional<double> size_along(const Cell& cell, Along along) {
  if (along == Along::n) return static_cast<double>(cell.subject->size);
  // What was asked for comes first, since `auto` may choose an algorithm that has no delta.
  const Setting* delta = cell.algorithm->given.values.find("delta");
  if (delta == nullptr) delta = cell.method.plan->parameters.find("delta");
  if (delta == nullptr) return std::nullopt;
  return 1 /
         std::get<double>(detail::checked({.type = detail::ParameterType::real}, *delta).value());
}

/// Whether both logarithms exist for every run.
bool can_be_fitted(const CellOutcomes& member) {
  return member.cell->subject->size >= 2 && !member.outcomes.empty() &&
         std::ranges::all_of(member.outcomes,
                             [](const Outcome& run) { return run.queries.value_or(0) > 0; });
}

/// The series of `cell`, as yet without members.
Series empty_series(const Cell& cell, Along along) {
  const Settings& instance = cell.subject->choice->given.values;
  const Settings& algorithm = cell.algorithm->given.values;
  return {.along = along,
          .instance = along == Along::n ? without_key(instance, "n") : instance,
          .algorithm = along == Along::delta ? without_key(algorithm, "delta") : algorithm};
}

}  // namespace

std::optional<std::vector<GrowthPoint>> Series::points() const {
  std::set<double> sizes;
  std::vector<GrowthPoint> runs;
  for (const CellOutcomes& member : usable) {
    const double size = size_along(*member.cell, along).value_or(0);
    sizes.insert(size);
    for (const Outcome& run : member.outcomes) runs.push_back({size, run.queries.value_or(0)});
  }
  if (std::ssize(sizes) < least_growth_sizes) return std::nullopt;
  return runs;
}

std::vector<Series> series_of(std::span<const CellOutcomes> cells, Along along) {
  const auto size = [along](const CellOutcomes& member) { return size_along(*member.cell, along); };
  std::vector<Series> all;
  std::map<std::pair<std::uint64_t, std::uint64_t>, std::size_t> places;
  for (const CellOutcomes& member : cells) {
    if (!size(member)) continue;
    Series own = empty_series(*member.cell, along);
    const std::pair key(settings_hash(own.instance), settings_hash(own.algorithm));
    const auto [place, added] = places.try_emplace(key, all.size());
    Series& series = added ? all.emplace_back(std::move(own)) : all[place->second];
    (can_be_fitted(member) ? series.usable : series.left_out).push_back(member);
  }
  for (Series& series : all) {
    std::ranges::stable_sort(series.usable, {}, size);
    std::ranges::stable_sort(series.left_out, {}, size);
  }
  return all;
}

}  // namespace sublis::experiments
