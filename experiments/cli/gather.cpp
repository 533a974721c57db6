#include "cli/gather.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <ostream>

#include "cli/command.hpp"
#include "cli/sweep_tables.hpp"
#include "cli/text.hpp"

namespace sublis::experiments {
namespace {

/// Such as "3 records of another build (the first is out/runs.jsonl:1)".
std::string finding_text(const Finding& finding, std::string_view noun, std::string_view kind) {
  return fmt::format("{}{} ({}{})", counted(static_cast<double>(finding.count), noun), kind,
                     finding.count == 1 ? "" : "the first is ", finding.first);
}

}  // namespace

Option keep_stale_option() {
  return {.name = "keep-stale",
          .help = "use records of another build, or of a large file that may have been edited"};
}

std::int64_t vet_records(const Holdings& holdings, bool keep_stale, const std::string& way_on,
                         const Console& console) {
  const Holdings::Findings found = holdings.findings();
  if (found.foreign.count > 0) {
    throw InputError("found " + finding_text(found.foreign, "foreign record", "") +
                     ": the config, seed, limits or files differ from those of the first folder");
  }
  if (found.conflicting.count > 0) {
    throw InputError("found " +
                     finding_text(found.conflicting, "duplicate record", " with another result") +
                     "; remove the wrong lines, or run the sweep with --fresh");
  }
  const auto vet_stale = [&](const Finding& stale, std::string_view cause) {
    if (stale.count == 0) return;
    const std::string text = finding_text(stale, "stale record", cause);
    if (!keep_stale) throw InputError("found " + text + "; " + way_on);
    console.note("Keeping " + text + ".");
  };
  vet_stale(found.other_build, " from another build");
  vet_stale(found.edited_file, " from a large file whose time has changed");
  return found.other_build.count + found.edited_file.count;
}

Summary keep_records(const ResultFolder& folder, const Holdings& holdings, const Console& console) {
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
    if (finding.count > 0) console.note(text);
  };
  note(found.outdated, fmt::format("Moved {} to {}.",
                                   finding_text(found.outdated, "record",
                                                " of another config, or of other defaults"),
                                   spare_name));
  note(found.duplicate, "Left out " + finding_text(found.duplicate, "duplicate record", "") + ".");
  note(found.damaged, fmt::format("Left out {}; those of this folder are now in {}.",
                                  finding_text(found.damaged, "damaged line", ""), damaged_name));
  return summary;
}

int report_failures(std::int64_t failed, const Console& console) {
  if (failed == 0) return exit_success;
  console.error(counted(static_cast<double>(failed), "run") +
                R"( failed; see "message" in runs.jsonl)");
  return exit_failure;
}

int report_sweep(const Sweep& sweep, const Summary& summary, const std::filesystem::path& folder,
                 const Console& console) {
  console.out << summary_table(sweep, summary) << std::flush;
  console.note("The results are in " + folder.string());
  const auto stopped = static_cast<double>(summary.count(sweep, Status::limit));
  if (stopped > 0) {
    console.note(counted(stopped, "run") + R"( passed a limit; see "limit" in runs.jsonl.)");
  }
  return report_failures(summary.count(sweep, Status::error), console);
}

}  // namespace sublis::experiments
