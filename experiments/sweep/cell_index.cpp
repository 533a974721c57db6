#include "sweep/cell_index.hpp"

#include <algorithm>
#include <limits>

namespace sublis::experiments {
namespace {

Traits traits_of(const Cell& cell, const Condition::Key& key) {
  Traits traits;
  if (key.of_instance)
    traits.add(key.name, cell.subject->choice->given.values, cell.subject->resolved);
  if (key.of_algorithm) {
    Settings described = cell.method.description();
    const Settings asked = cell.method.question.settings();
    for (const Settings::Entry& entry : asked.entries()) described.set(entry.name, entry.value);
    traits.add(key.name, cell.algorithm->given.values, described);
  }
  return traits;
}

}  // namespace

const CellIndex::Column& CellIndex::column(const Condition::Key& key) {
  const auto [entry, added] = columns_.try_emplace(key);
  Column& column = entry->second;
  if (!added) return column;
  std::vector<std::pair<double, std::size_t>> numbered;
  for (std::size_t k = 0; k < cells_.size(); ++k) {
    const Traits& traits = column.traits.emplace_back(traits_of(cells_[k], key));
    for (const double number : traits.numbers) numbered.emplace_back(number, k);
    for (const std::string& text : traits.texts) {
      std::vector<std::size_t>& places = column.by_text[text];
      if (places.empty() || places.back() != k) places.push_back(k);
    }
  }
  std::ranges::sort(numbered);
  for (const auto& [number, place] : numbered) {
    column.numbers.push_back(number);
    column.by_number.push_back(place);
  }
  return column;
}

std::vector<CellIndex::Places> CellIndex::meeting(const Condition& condition) {
  const Column& all = column(condition.key);
  std::vector<Places> pieces;
  for (const std::string& value : condition.values) {
    if (const auto found = all.by_text.find(value); found != all.by_text.end()) {
      pieces.emplace_back(found->second);
    }
  }
  if (!condition.values.empty()) return pieces;
  const auto first = std::ranges::lower_bound(all.numbers, condition.at_least);
  const auto last = std::ranges::upper_bound(all.numbers, condition.at_most);
  if (first < last) {
    pieces.push_back(Places(all.by_number).subspan(first - all.numbers.begin(), last - first));
  }
  return pieces;
}

void CellIndex::for_each_match(const Pattern& pattern,
                               const std::function<void(std::size_t)>& take) {
  if (pattern.conditions().empty()) {
    for (std::size_t k = 0; k < cells_.size(); ++k) take(k);
    return;
  }
  std::vector<std::pair<const Condition*, const Column*>> tests;
  std::vector<Places> narrowest;
  std::size_t fewest = std::numeric_limits<std::size_t>::max();
  for (const Condition& condition : pattern.conditions()) {
    tests.emplace_back(&condition, &column(condition.key));
    std::vector<Places> pieces = meeting(condition);
    std::size_t count = 0;
    for (const Places piece : pieces) count += piece.size();
    if (count >= fewest) continue;
    fewest = count;
    narrowest = std::move(pieces);
  }
  for (const Places piece : narrowest) {
    for (const std::size_t k : piece) {
      const auto holds = [&](const auto& test) {
        return test.first->holds(test.second->traits[k]);
      };
      if (std::ranges::all_of(tests, holds)) take(k);
    }
  }
}

}  // namespace sublis::experiments
