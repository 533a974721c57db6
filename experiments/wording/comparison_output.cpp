#include "wording/comparison_output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <unordered_map>

#include "config/description.hpp"
#include "sweep/run.hpp"
#include "wording/junit.hpp"
#include "wording/objection_text.hpp"
#include "wording/sweep_tables.hpp"
#include "wording/text.hpp"

namespace sublis::experiments {
namespace {

std::string how_many(auto count, std::string_view noun) {
  return counted(static_cast<double>(count), noun);
}

std::string stored_instance_title(const StoredCell& cell) {
  return instance_title(cell.cell->subject->choice->given, cell.instance.integer("n"));
}

std::string stored_algorithm_title(const Settings& algorithm) {
  const std::string rest = assignments_text(without_key(algorithm, "name"));
  return algorithm.text("name") + (rest.empty() ? "" : " " + rest);
}

std::string stored_cell_title(const StoredCell& cell) {
  return stored_instance_title(cell) + " | " + stored_algorithm_title(cell.algorithm);
}

/// A `heading`, and under it a line for each of the first few `items`.
std::string list_text(const std::string& heading, const auto& items, const auto& line_of) {
  constexpr std::size_t most_listed = 10;
  if (items.empty()) return "";
  std::string text = heading + ":\n";
  for (const auto& item : std::span(items).first(std::min(items.size(), most_listed)))
    text += "  " + line_of(item) + '\n';
  if (items.size() > most_listed)
    text += fmt::format("  ... and {} more.\n", items.size() - most_listed);
  return text;
}

std::string unpaired_text(const std::vector<const StoredCell*>& cells, std::int64_t further_runs,
                          std::string_view side) {
  std::string text;
  if (further_runs > 0) {
    text += fmt::format("Unpaired: {} of paired cells, only in the {} folder.\n",
                        how_many(further_runs, "run"), side);
  }
  return text + list_text(fmt::format("Unpaired: {} only in the {} folder",
                                      how_many(cells.size(), "cell"), side),
                          cells, [](const StoredCell* cell) { return stored_cell_title(*cell); });
}

std::string doubt_text(const Doubt& doubt) {
  return fmt::format("too few pairs to judge {}", doubt.measure->name);
}

std::string caveats_text(const Comparison& comparison) {
  std::string text;
  if (comparison.stopped_before + comparison.stopped_after > 0) {
    text += fmt::format("Paired runs that passed a limit or failed: {} old, {} new.\n",
                        comparison.stopped_before, comparison.stopped_after);
  }
  if (comparison.without_truth > 0) {
    text += fmt::format("Estimates stand in for errors in {} without a truth.\n",
                        how_many(comparison.without_truth, "pair"));
  }
  return text;
}

double shown_mean(const Change& change, double mean) {
  return change.measure->kind == Measure::Kind::ratio ? std::exp(mean) : mean;
}

std::vector<std::string> change_columns(const Change& change) {
  const auto shown = [&](double mean) -> std::string {
    if (change.measure->kind == Measure::Kind::mishap) return percent_text(mean, 3);
    const double value = shown_mean(change, mean);
    return change.measure->name.ends_with("queries") ? count_text(value) : fixed_share_text(value);
  };
  const std::string before = stored_algorithm_title(change.cells.before->algorithm);
  const std::string after = stored_algorithm_title(change.cells.after->algorithm);
  return {change.worse() ? "worse" : "better",
          change.pooled ? "(all)" : stored_instance_title(*change.cells.after),
          before == after ? after : before + " -> " + after,
          std::string(change.measure->name),
          shown(change.before),
          shown(change.after),
          std::to_string(change.pairs),
          change.p_value ? fmt::format("{:.2g}", *change.p_value) : "-"};
}

std::string changes_text(std::span<const Change> changes) {
  if (changes.empty()) return "";
  Table table("llllrrrr");
  table.add({"change", "instance", "algorithm", "measure", "old", "new", "pairs", "p"});
  for (const Change& change : changes) table.add(change_columns(change));
  return table.text() + '\n';
}

std::string replay_of(const Change& change, const Replay& replay) {
  const Outcome& run = *change.worst;
  return replay(*change.cells.after->cell, run.trial, run.status != Status::ok);
}

std::string worst_run_text(const Change& change, const Replay& replay) {
  if (!change.worse() || !replay) return "";
  const Outcome& run = *change.worst;
  return fmt::format("The worst run by {} is trial {} of {}{}:\n  {}\n", change.measure->name,
                     run.trial, stored_cell_title(*change.cells.after),
                     run.error ? fmt::format(", with an error of {:+.4f} n", *run.error) : "",
                     replay_of(change, replay));
}

Json stored_cell_json(const StoredCell& cell) {
  return {{"instance", settings_json(cell.instance)}, {"algorithm", settings_json(cell.algorithm)}};
}

Json unpaired_json(const std::vector<const StoredCell*>& cells, std::int64_t further_runs) {
  Json json = {{"cells", Json::array()}, {"runs", further_runs}};
  for (const StoredCell* cell : cells) json["cells"].push_back(stored_cell_json(*cell));
  return json;
}

Json change_json(const Change& change, const Replay& replay) {
  return {{"change", change.worse() ? "worse" : "better"},
          {"instance", change.pooled ? Json() : settings_json(change.cells.after->instance)},
          {"old_algorithm", settings_json(change.cells.before->algorithm)},
          {"new_algorithm", settings_json(change.cells.after->algorithm)},
          {"measure", change.measure->name},
          {"old", shown_mean(change, change.before)},
          {"new", shown_mean(change, change.after)},
          {"pairs", change.pairs},
          {"p", change.p_value ? Json(*change.p_value) : Json()},
          {"replay", change.worse() && replay ? Json(replay_of(change, replay)) : Json()}};
}

void add_finding(TestCase& test, const std::string& text, const char* failure) {
  test.details += text + '\n';
  if (failure == nullptr || !test.failure.empty()) return;
  test.failure = failure;
  test.message = text;
}

}  // namespace

Json comparison_json(const FolderComparison& found, const Replay& replay) {
  const Comparison& comparison = found.comparison;
  Json json = {
      {"schema", schema_version},
      {"passed", found.passed()},
      {"alpha", found.thresholds.alpha},
      {"error_margin", found.thresholds.error_margin},
      {"query_margin", found.thresholds.query_margin},
      {"paired", {{"cells", found.pairing.pairs.size()}, {"runs", comparison.paired_runs}}},
      {"only_old", unpaired_json(found.pairing.only_before, comparison.only_before)},
      {"only_new", unpaired_json(found.pairing.only_after, comparison.only_after)},
      {"untested", Json::array()},
      {"objections", Json::array()},
      {"changes", Json::array()}};
  for (const Doubt& doubt : comparison.doubts)
    json["untested"].push_back(stored_cell_json(*doubt.cell));
  for (const Objection& objection : found.objections)
    json["objections"].push_back(objection_text(objection));
  for (const Change& change : comparison.changes)
    json["changes"].push_back(change_json(change, replay));
  return json;
}

std::string comparison_junit(const FolderComparison& found, const Replay& replay) {
  std::vector<TestCase> cases = {{.name = "the folders can be compared"},
                                 {.name = "each algorithm over all its instances"}};
  for (const Objection& objection : found.objections)
    add_finding(cases[0], objection_text(objection), "not_compared");
  std::unordered_map<const StoredCell*, std::size_t> places;
  std::unordered_map<std::string, int>
      uses;  // A title rounds n, and a CI service wants names apart.
  const auto add = [&](const StoredCell* cell) -> TestCase& {
    std::string name = stored_cell_title(*cell);
    if (const int count = ++uses[name]; count > 1) name += fmt::format(" ({})", count);
    places[cell] = cases.size();
    return cases.emplace_back(TestCase{.name = name});
  };
  for (const CellPair& pair : found.pairing.pairs) add(pair.after);
  for (const Doubt& doubt : found.comparison.doubts)
    cases[places.at(doubt.cell)].skipped = doubt_text(doubt);
  for (const StoredCell* cell : found.pairing.only_before)
    add(cell).skipped = "only in the old folder";
  for (const StoredCell* cell : found.pairing.only_after)
    add(cell).skipped = "only in the new folder";
  for (const Change& change : found.comparison.changes) {
    const std::vector<std::string> words = change_columns(change);
    TestCase& test = cases[change.pooled ? 1 : places.at(change.cells.after)];
    add_finding(test,
                fmt::format("{} of {} is {}: {} before and {} now, in {} pairs{}", words[3],
                            words[2], words[0], words[4], words[5], words[6],
                            change.p_value ? " (p = " + words[7] + ")" : ""),
                change.worse() ? "worse" : nullptr);
    test.details += worst_run_text(change, replay);
  }
  return junit_xml("compare", cases);
}

std::string comparison_text(const FolderComparison& found, const Replay& replay) {
  if (std::ranges::count(found.objections, Objection::Kind::no_records, &Objection::kind) > 0)
    return "";
  const Pairing& pairing = found.pairing;
  const Comparison& comparison = found.comparison;
  const std::span<const Change> changes = comparison.changes;
  const auto worse = static_cast<std::size_t>(std::ranges::count_if(changes, &Change::worse));
  std::string text = changes_text(changes.first(worse));
  if (worse > 0) text += worst_run_text(changes.front(), replay) + '\n';
  text += unpaired_text(pairing.only_before, comparison.only_before, "old") +
          list_text("Not shown to be no worse", comparison.doubts,
                    [](const Doubt& doubt) {
                      return stored_cell_title(*doubt.cell) + ": " + doubt_text(doubt);
                    }) +
          changes_text(changes.subspan(worse)) +
          fmt::format("Paired {} in {}.\n", how_many(comparison.paired_runs, "run"),
                      how_many(pairing.pairs.size(), "cell")) +
          unpaired_text(pairing.only_after, comparison.only_after, "new") +
          caveats_text(comparison);
  if (changes.empty()) return text + (found.passed() ? "No significant change.\n" : "");
  text +=
      "Errors and widths are means, as shares of n; queries are geometric means. "
      "p is corrected for multiple tests.\n";
  return text +
         fmt::format("Significant changes: {} worse, {} better.\n", worse, changes.size() - worse);
}

}  // namespace sublis::experiments
