#include "analysis/stored_cells.hpp"

#include <fstream>
#include <nlohmann/json.hpp>

#include "config/description.hpp"
#include "store/folder.hpp"
#include "store/holdings.hpp"
#include "sweep/paths.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;

StoredCell stored_cell(const Sweep& sweep, const Cell& cell) {
  const Settings& given = cell.algorithm->given.values;
  const Settings resolved = cell.method.description();
  Settings algorithm = {{"name", given.text("name")}};
  for (const Settings::Entry& entry : resolved.entries()) {
    if (entry.name != "name" && given.contains(entry.name)) algorithm.set(entry.name, entry.value);
  }
  // An interval alone leaves the estimate as it is, but a certificate does not.
  if (cell.method.question.needs_proof()) {
    const Settings extras =
        without_key(cell.method.question.extras(), "auto");  // The name says it.
    for (const Settings::Entry& entry : extras.entries()) algorithm.set(entry.name, entry.value);
  }
  const auto name_alone = [](const fs::path& path) { return path.filename(); };
  StoredCell stored{
      .cell = &cell,
      .first_seed = sweep.seed(cell, 0),
      .instance = with_label(with_paths(cell.subject->resolved, name_alone), cell.subject->label),
      .algorithm = algorithm};
  // Another order is another problem, so its runs are never paired with these.
  if (const Settings extras = cell.method.question.extras(); extras.contains("order")) {
    stored.instance.set("order", extras.text("order"));
    stored.algorithm.set("order", extras.text("order"));
  }
  return stored;
}

void add_stored_run(StoredCell& cell, const Json& record) {
  const Outcome run = outcome_of(record);
  cell.trials[run.trial] = run;
  std::string fingerprints;
  for (const Json& file : record.value("files", Json::array())) {
    fingerprints += file.at("fingerprint").get<std::string>() + file.value("xxh3", "");
  }
  if (!fingerprints.empty()) cell.instance.set("fingerprints", fingerprints);
}

/// Verdicts are written last, and go when the sweep changes.
bool has_verdicts_of_a_tier(const fs::path& folder) {
  const Json verdicts = Json::parse(std::ifstream(folder / verdicts_name), nullptr, false);
  return verdicts.is_object() && verdicts.value("tier", Json()).is_string();
}

}  // namespace

StoredSweep read_stored_sweep(const fs::path& folder) try {
  // A sweep cannot be moved, so `make_shared` cannot take one.
  const std::shared_ptr<const SavedSweep> saved(new SavedSweep(read_saved_sweep(folder)));
  const Sweep& sweep = saved->sweep;
  Holdings holdings(sweep, {.build = saved->head->at("build").get<std::string>()});
  for (const fs::path& file : record_files(folder)) holdings.read(file, Holdings::Origin::own);
  if (const Finding damaged = holdings.findings().damaged; damaged.count > 0) {
    throw InputError(damaged.first + ": is not a record");
  }
  std::vector<StoredCell> cells;
  for (const Cell& cell : sweep.cells()) cells.push_back(stored_cell(sweep, cell));
  holdings.for_each([&](const std::string& line, Holdings::Fate fate, Holdings::Origin) {
    if (fate != Holdings::Fate::chosen) return;
    const Json record = Json::parse(line);
    const Cell* cell = sweep.find_cell(record.at("cell").get<std::string>());
    add_stored_run(cells[cell - sweep.cells().data()], record);
  });
  const std::int64_t missing = std::ssize(holdings.missing());
  const bool as_planned =
      saved->head->value("missing", Json()) == missing && has_verdicts_of_a_tier(folder);
  return {saved, std::move(cells), sweep.run_count(), missing, missing == 0 || as_planned};
} catch (const Json::exception& damage) {
  throw InputError(folder.string() + ": a record is damaged: " + damage.what());
}

}  // namespace sublis::experiments
