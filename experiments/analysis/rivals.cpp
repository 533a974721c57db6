#include "analysis/rivals.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "sweep/identity.hpp"

namespace sublis::experiments {
namespace {

/// Equal for two cells whose trials have the same arrays and seeds, and the same LIS.
std::pair<std::uint64_t, Order> ground_of(const Cell& cell) {
  return {settings_hash(cell.subject->resolved), cell.method.question.order};
}

int axes_apart(const Cell& cell, const Cell& rival, const std::set<std::string>& exempt) {
  const auto described = [](const Cell& one) {
    Settings all = one.method.description();
    const Settings asked = one.method.question.settings();
    for (const Settings::Entry& entry : asked.entries()) all.set(entry.name, entry.value);
    return all;
  };
  std::set<std::string> axes;
  for (const Cell* one : {&cell, &rival}) {
    for (const Settings::Entry& axis : one->algorithm->given.axes.entries()) axes.insert(axis.name);
  }
  const Settings ours = described(cell);
  const Settings theirs = described(rival);
  return static_cast<int>(std::ranges::count_if(axes, [&](const std::string& axis) {
    const Setting* one = ours.find(axis);
    const Setting* other = theirs.find(axis);
    return !exempt.contains(axis) && one != nullptr && other != nullptr &&
           detail::to_text(*one) != detail::to_text(*other);
  }));
}

}  // namespace

std::vector<Match> match_rivals(std::span<const Cell* const> cells,
                                std::span<const Cell* const> candidates,
                                const std::set<std::string>& exempt) {
  std::map<std::pair<std::uint64_t, Order>, std::vector<const Cell*>> by_ground;
  for (const Cell* candidate : candidates) by_ground[ground_of(*candidate)].push_back(candidate);
  std::vector<Match> matches;
  for (const Cell* cell : cells) {
    std::vector<Match> nearest = {{cell, nullptr}};
    int fewest = std::numeric_limits<int>::max();
    for (const Cell* rival : by_ground[ground_of(*cell)]) {
      const int apart = axes_apart(*cell, *rival, exempt);
      if (apart < fewest) nearest.clear();
      fewest = std::min(fewest, apart);
      if (apart == fewest) nearest.push_back({cell, rival});
    }
    matches.insert(matches.end(), nearest.begin(), nearest.end());
  }
  return matches;
}

}  // namespace sublis::experiments
