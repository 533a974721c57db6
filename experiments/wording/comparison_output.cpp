#include "wording/comparison_output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>
#include <unordered_map>

#include "analysis/significance.hpp"
#include "sweep/description.hpp"
#include "sweep/run.hpp"
#include "wording/junit.hpp"
#include "wording/sweep_tables.hpp"
#include "wording/text.hpp"

namespace sublis::experiments {
namespace {

std::string how_many(auto count, std::string_view noun) {
  return counted(static_cast<double>(count), noun);
}

std::string stored_instance_title(const StoredCell& cell) {
  return instance_title(cell.given_instance, cell.instance.integer("n"));
}

std::string stored_algorithm_title(const Settings& algorithm) {
  const std::string rest = assignments_text(without_key(algorithm, "name"));
  return algorithm.text("name") + (rest.empty() ? "" : " " + rest);
}

std::string unpaired_text(const std::vector<const StoredCell*>& cells, std::int64_t further_runs,
                          std::string_view side) {
  constexpr std::size_t most_listed = 10;
  std::string text;
  if (further_runs > 0) {
    text += fmt::format("Unpaired: {} of paired cells, only in the {} folder.\n",
                        how_many(further_runs, "run"), side);
  }
  if (cells.empty()) return text;
  text +=
      fmt::format("Unpaired: {} only in the {} folder:\n", how_many(cells.size(), "cell"), side);
  for (std::size_t k = 0; k < std::min(cells.size(), most_listed); ++k) {
    text += fmt::format("  {} | {}\n", stored_instance_title(*cells[k]),
                        stored_algorithm_title(cells[k]->algorithm));
  }
  if (cells.size() > most_listed) {
    text += fmt::format("  ... and {} more.\n", cells.size() - most_listed);
  }
  return text;
}

std::string caveats_text(const Comparison& comparison) {
  std::string text;
  if (comparison.stopped_before + comparison.stopped_after > 0) {
    text += fmt::format("Paired runs that passed a limit or failed: {} old, {} new.\n",
                        comparison.stopped_before, comparison.stopped_after);
  }
  if (comparison.without_truth > 0) {
    text += fmt::format("Only queries can be compared in {} without a truth.\n",
                        how_many(comparison.without_truth, "pair"));
  }
  if (!comparison.thin_cells.empty()) {
    text += fmt::format("A cell is tested on its own from {} pairs on; that leaves out {}.\n",
                        least_pairs, how_many(comparison.thin_cells.size(), "cell"));
  }
  return text;
}

const char* measure_name(Measure measure) {
  constexpr std::array names = {"abs_error", "queries", "stopped"};
  return names.at(static_cast<std::size_t>(measure));
}

std::vector<std::string> change_columns(const Change& change) {
  const auto shown = [&](double mean) -> std::string {
    if (change.measure == Measure::log_queries) return count_text(std::exp(mean));
    return change.measure == Measure::stopped ? percent_text(mean, 3) : fmt::format("{:.4f}", mean);
  };
  const std::string before = stored_algorithm_title(change.cells.before->algorithm);
  const std::string after = stored_algorithm_title(change.cells.after->algorithm);
  return {change.worse() ? "worse" : "better",
          change.pooled ? "(all)" : stored_instance_title(*change.cells.after),
          before == after ? after : before + " -> " + after,
          measure_name(change.measure),
          shown(change.before),
          shown(change.after),
          std::to_string(change.pairs),
          fmt::format("{:.2g}", change.p_value)};
}

Json stored_cell_json(const StoredCell& cell) {
  return {{"instance", settings_json(cell.instance)}, {"algorithm", settings_json(cell.algorithm)}};
}

Json unpaired_json(const std::vector<const StoredCell*>& cells, std::int64_t further_runs) {
  Json json = {{"cells", Json::array()}, {"runs", further_runs}};
  for (const StoredCell* cell : cells) json["cells"].push_back(stored_cell_json(*cell));
  return json;
}

Json change_json(const Change& change) {
  const auto shown = [&](double mean) {
    return change.measure == Measure::log_queries ? std::exp(mean) : mean;
  };
  return {{"change", change.worse() ? "worse" : "better"},
          {"instance", change.pooled ? Json() : settings_json(change.cells.after->instance)},
          {"old_algorithm", settings_json(change.cells.before->algorithm)},
          {"new_algorithm", settings_json(change.cells.after->algorithm)},
          {"measure", measure_name(change.measure)},
          {"old", shown(change.before)},
          {"new", shown(change.after)},
          {"pairs", change.pairs},
          {"p", change.p_value}};
}

void add_finding(TestCase& test, const std::string& text, const char* failure) {
  test.details += text + '\n';
  if (failure == nullptr || !test.failure.empty()) return;
  test.failure = failure;
  test.message = text;
}

}  // namespace

Json comparison_json(const FolderComparison& found) {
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
  for (const StoredCell* cell : comparison.thin_cells)
    json["untested"].push_back(stored_cell_json(*cell));
  for (const Objection& objection : found.objections) json["objections"].push_back(objection.text);
  for (const Change& change : comparison.changes) json["changes"].push_back(change_json(change));
  return json;
}

std::string comparison_junit(const FolderComparison& found) {
  std::vector<TestCase> cases = {{.name = "the folders can be compared"},
                                 {.name = "each algorithm over all its instances"}};
  for (const Objection& objection : found.objections)
    add_finding(cases[0], objection.text, "not_compared");
  std::unordered_map<const StoredCell*, std::size_t> places;
  std::unordered_map<std::string, int>
      uses;  // A title rounds n, and a CI service wants names apart.
  const auto add = [&](const StoredCell* cell) -> TestCase& {
    std::string name =
        stored_instance_title(*cell) + " | " + stored_algorithm_title(cell->algorithm);
    if (const int count = ++uses[name]; count > 1) name += fmt::format(" ({})", count);
    places[cell] = cases.size();
    return cases.emplace_back(TestCase{.name = name});
  };
  for (const CellPair& pair : found.pairing.pairs) add(pair.after);
  for (const StoredCell* cell : found.comparison.thin_cells)
    cases[places.at(cell)].skipped = "too few pairs for a test";
  for (const StoredCell* cell : found.pairing.only_before)
    add(cell).skipped = "only in the old folder";
  for (const StoredCell* cell : found.pairing.only_after)
    add(cell).skipped = "only in the new folder";
  for (const Change& change : found.comparison.changes) {
    const std::vector<std::string> words = change_columns(change);
    add_finding(cases[change.pooled ? 1 : places.at(change.cells.after)],
                fmt::format("{} of {} is {}: {} before and {} now, in {} pairs (p = {})", words[3],
                            words[2], words[0], words[4], words[5], words[6], words[7]),
                change.worse() ? "worse" : nullptr);
  }
  return junit_xml("compare", cases);
}

std::string comparison_text(const FolderComparison& found) {
  if (std::ranges::count(found.objections, Objection::Kind::no_records, &Objection::kind) > 0)
    return "";
  const Pairing& pairing = found.pairing;
  const Comparison& comparison = found.comparison;
  const std::string text =
      fmt::format("Paired {} in {}.\n", how_many(comparison.paired_runs, "run"),
                  how_many(pairing.pairs.size(), "cell")) +
      unpaired_text(pairing.only_before, comparison.only_before, "old") +
      unpaired_text(pairing.only_after, comparison.only_after, "new") + caveats_text(comparison);
  if (comparison.changes.empty())
    return text + (comparison.tested ? "No significant change.\n" : "");

  Table table("llllrrrr");
  table.add({"change", "instance", "algorithm", "measure", "old", "new", "pairs", "p"});
  for (const Change& change : comparison.changes) table.add(change_columns(change));
  const auto worse = std::ranges::count_if(comparison.changes, &Change::worse);
  return fmt::format(
      "{}\n{}\nErrors are means, as shares of n; queries are geometric means. p is corrected for "
      "multiple tests.\nSignificant changes: {} worse, {} better.\n",
      text, table.text(), worse, std::ssize(comparison.changes) - worse);
}

}  // namespace sublis::experiments
