#include "analysis/rivals.hpp"

#include <algorithm>
#include <map>

#include "sweep/identity.hpp"

namespace sublis::experiments {
namespace {

/// Equal for two cells whose trials have the same arrays and seeds, and the same LIS.
std::pair<std::uint64_t, Order> ground_of(const Cell& cell) {
  return {settings_hash(cell.subject->resolved), cell.method.question.order};
}

/// Empty if the cell's algorithm has no such key.
std::string text_of(const Cell& cell, const std::string& key) {
  for (const Settings& settings : {cell.method.description(), cell.method.question.settings()}) {
    if (const Setting* value = settings.find(key)) return detail::to_text(*value);
  }
  return "";
}

std::ptrdiff_t keys_apart(const Cell& cell, const Cell& rival, const std::set<std::string>& named) {
  return std::ranges::count_if(cell.algorithm->given.values.entries(),
                               [&](const Settings::Entry& entry) {
                                 return entry.name != "label" && !named.contains(entry.name) &&
                                        rival.algorithm->given.values.contains(entry.name) &&
                                        text_of(cell, entry.name) != text_of(rival, entry.name);
                               });
}

void add_nearest(const Cell& cell, const std::vector<const Cell*>& team,
                 const std::set<std::string>& named, std::vector<Match>& matches) {
  std::vector<std::ptrdiff_t> distances;
  distances.reserve(team.size());
  for (const Cell* rival : team) distances.push_back(keys_apart(cell, *rival, named));
  const std::ptrdiff_t least = std::ranges::min(distances);
  for (std::size_t k = 0; k < team.size(); ++k) {
    if (distances[k] == least) matches.push_back({&cell, team[k]});
  }
}

}  // namespace

std::vector<Match> match_rivals(std::span<const Cell* const> cells,
                                std::span<const Cell* const> candidates,
                                const std::set<std::string>& named) {
  using Teams = std::map<std::string, std::vector<const Cell*>>;
  std::map<std::pair<std::uint64_t, Order>, Teams> by_ground;
  for (const Cell* candidate : candidates) {
    std::string team;
    for (const std::string& key : named) team += text_of(*candidate, key) + '\0';
    by_ground[ground_of(*candidate)][team].push_back(candidate);
  }
  std::vector<Match> matches;
  for (const Cell* cell : cells) {
    const Teams& teams = by_ground[ground_of(*cell)];
    if (teams.empty()) matches.push_back({cell, nullptr});
    for (const auto& team : teams) add_nearest(*cell, team.second, named, matches);
  }
  return matches;
}

}  // namespace sublis::experiments
