#include "workflows/gather.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "wording/text.hpp"

namespace sublis::experiments {
namespace {

/// Such as "3 records of another build (the first is out/runs.jsonl:1)".
std::string finding_text(const Finding& finding, std::string_view noun, std::string_view kind) {
  return fmt::format("{}{} ({}{})", counted(static_cast<double>(finding.count), noun), kind,
                     finding.count == 1 ? "" : "the first is ", finding.first);
}

}  // namespace

std::int64_t vet_records(const Holdings& holdings, bool keep_stale, Obstacle::Kind if_stale,
                         Listener& listener) {
  const Holdings::Findings found = holdings.findings();
  if (found.foreign.count > 0) {
    throw InputError("found " + finding_text(found.foreign, "foreign record", "") +
                     ": the config, seed, limits or files differ from those of the first folder");
  }
  if (found.conflicting.count > 0) {
    throw Obstacle(
        Obstacle::Kind::conflicting_records,
        "found " + finding_text(found.conflicting, "duplicate record", " with another result"));
  }
  if (found.stale.count > 0) {
    const std::string text = finding_text(found.stale, "stale record", " from another build");
    if (!keep_stale) throw Obstacle(if_stale, "found " + text);
    listener.note("Keeping " + text + ".");
  }
  return found.stale.count;
}

Summary keep_records(const ResultFolder& folder, const Holdings& holdings, Listener& listener) {
  Summary summary;
  folder.keep(holdings, [&](const std::string& line) {
    try {
      summary.add(Json::parse(line));
    } catch (const Json::exception& damage) {
      throw InputError(fmt::format("a record is damaged: {}; remove the line that starts {}",
                                   damage.what(), line.substr(0, 36)));
    }
  });
  const Holdings::Findings found = holdings.findings();
  const auto note = [&](const Finding& finding, const std::string& text) {
    if (finding.count > 0) listener.note(text);
  };
  note(found.outdated,
       fmt::format("Moved {} to {}.",
                   finding_text(found.outdated, "record",
                                " of another config, or of other defaults or files"),
                   spare_name));
  note(found.replaced,
       fmt::format("Moved {} to {}: a program may depend on files that sublis cannot see.",
                   counted(static_cast<double>(found.replaced.count), "record"), replaced_name));
  note(found.duplicate, "Left out " + finding_text(found.duplicate, "duplicate record", "") + ".");
  note(found.damaged, fmt::format("Left out {}; those of this folder are now in {}.",
                                  finding_text(found.damaged, "damaged line", ""), damaged_name));
  return summary;
}

}  // namespace sublis::experiments
