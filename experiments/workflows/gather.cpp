#include "workflows/gather.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "wording/findings_text.hpp"

namespace sublis::experiments {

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
  for (const std::string& note : notes_on_lines_left_out(holdings.findings())) listener.note(note);
  return summary;
}

}  // namespace sublis::experiments
