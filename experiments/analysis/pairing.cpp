#include "analysis/pairing.hpp"

#include <map>
#include <set>

#include "config/description.hpp"
#include "sweep/identity.hpp"

namespace sublis::experiments {
namespace {

using StoredCells = std::vector<const StoredCell*>;

/// What two algorithms must have in common. Nothing if the rule does not apply to this one.
using PairingRule = std::optional<Settings> (*)(const Settings& algorithm);

std::optional<Settings> same_parameters(const Settings& algorithm) {
  return without_key(algorithm, "label");
}

std::optional<Settings> same_label(const Settings& algorithm) {
  if (!algorithm.contains("label")) return std::nullopt;
  return with_label({}, label_of(algorithm));
}

std::optional<Settings> same_name(const Settings& algorithm) {
  return Settings{{"name", algorithm.text("name")}};
}

std::optional<Settings> sole_algorithm(const Settings& /*algorithm*/) { return Settings{}; }

/// The cells by their instance and by what `rule` looks at.
auto cells_by_rule(const StoredCells& cells, PairingRule rule) {
  std::map<std::pair<std::uint64_t, std::uint64_t>, StoredCells> groups;
  for (const StoredCell* cell : cells) {
    if (const std::optional<Settings> key = rule(cell->algorithm)) {
      groups[{settings_hash(without_key(cell->instance, "label")), settings_hash(*key)}].push_back(
          cell);
    }
  }
  return groups;
}

/// Cells that differ only in labels have the same seeds and results, so they are no more evidence.
StoredCells distinct_cells(std::span<const StoredCell> cells) {
  StoredCells all;
  for (const StoredCell& cell : cells) {
    if (!cell.trials.empty()) all.push_back(&cell);
  }
  std::set<const StoredCell*> distinct;
  for (const auto& [key, same] : cells_by_rule(all, same_parameters)) distinct.insert(same.front());
  return {distinct.begin(), distinct.end()};
}

}  // namespace

Pairing pair_cells(std::span<const StoredCell> before, std::span<const StoredCell> after) {
  const StoredCells old_cells = distinct_cells(before);
  const StoredCells new_cells = distinct_cells(after);
  std::map<const StoredCell*, const StoredCell*> partners;
  std::set<const StoredCell*> taken;
  for (const PairingRule rule : {same_parameters, same_label, same_name, sole_algorithm}) {
    const auto candidates = cells_by_rule(new_cells, rule);
    for (const auto& [key, group] : cells_by_rule(old_cells, rule)) {
      const auto found = candidates.find(key);
      if (found == candidates.end() || group.size() > 1 || found->second.size() > 1) continue;
      if (partners.contains(group.front()) || !taken.insert(found->second.front()).second) continue;
      partners[group.front()] = found->second.front();
    }
  }
  Pairing pairing;
  for (const StoredCell* cell : old_cells) {
    if (partners.contains(cell)) {
      pairing.pairs.push_back({cell, partners[cell]});
    } else {
      pairing.only_before.push_back(cell);
    }
  }
  for (const StoredCell* cell : new_cells) {
    if (!taken.contains(cell)) pairing.only_after.push_back(cell);
  }
  return pairing;
}

}  // namespace sublis::experiments
