#include "store/manifest.hpp"

#include <fmt/chrono.h>

#include <fstream>
#include <iomanip>
#include <nlohmann/json.hpp>
#include <sstream>
#include <thread>

#include "config/description.hpp"
#include "store/build_info.hpp"
#include "store/file_names.hpp"
#include "sweep/swept_axes.hpp"

namespace sublis::experiments {
namespace {

std::string cpu_model() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    const std::size_t colon = line.find(": ");
    if (line.starts_with("model name") && colon != std::string::npos) return line.substr(colon + 2);
  }
  return "unknown";
}

std::string utc_text(std::chrono::system_clock::time_point time) {
  return fmt::format("{:%FT%TZ}", fmt::gmtime(std::chrono::system_clock::to_time_t(time)));
}

std::chrono::system_clock::time_point utc_time(const std::string& text) {
  std::tm parts{};
  std::istringstream(text) >> std::get_time(&parts, "%Y-%m-%dT%H:%M:%S");
  return std::chrono::system_clock::from_time_t(::timegm(&parts));
}

void set_outcome(Json& head, const Execution& execution) {
  head["missing"] = execution.gaps.missing;
  head["stale"] = execution.gaps.stale;
  if (const auto& finished = execution.finished) {
    head["finished"] = utc_text(*finished);
    head["seconds"] = std::chrono::duration<double>(*finished - execution.started).count();
  }
}

Json manifest_head(const Sweep& sweep, const Execution& execution) {
  const BuildInfo build = build_info();
  Json head = {{"schema", schema_version},   {"name", sweep.config().name},
               {"version", build.version},   {"build", build.id},
               {"commit", build.commit},     {"dirty", build.dirty},
               {"compiler", build.compiler}, {"flags", build.flags},
               {"cpu", cpu_model()},         {"cores", std::thread::hardware_concurrency()},
               {"jobs", execution.jobs},     {"started", utc_text(execution.started)},
               {"finished", nullptr},        {"seconds", nullptr},
               {"runs", sweep.run_count()}};
  set_outcome(head, execution);
  head["config"] = *sweep.config().document;
  head["axes"] = axes_json(swept_axes(sweep));
  if (!sweep.programs().empty()) head["base"] = sweep.config().folder.string();
  if (const Json hashes = sweep.files().hashes_json(); !hashes.empty()) head["files"] = hashes;
  return head;
}

Json choice_json(const Choice& choice) {
  return {{"entry", choice.path},
          {"values", settings_json(choice.given.values)},
          {"axes", settings_json(choice.given.axes)}};
}

Json manifest_cell(const Cell& cell) {
  Json json = cell_json(cell);
  json["given"] = {{"instance", choice_json(*cell.subject->choice)},
                   {"algorithm", choice_json(*cell.algorithm)}};
  return json;
}

}  // namespace

Json cell_json(const Cell& cell) {
  Json json = {{"id", cell.id},
               {"instance", settings_json(with_label(cell.subject->resolved, cell.subject->label))},
               {"algorithm", settings_json(cell.method.description())},
               {"interval", cell.method.question.interval}};
  json.update(settings_json(cell.method.question.extras()));
  return json;
}

CellDocument manifest_document(const Sweep& sweep, const Execution& execution) {
  // It is asked for more than once, and finding the axes takes a pass over the cells.
  const auto head = [&sweep, execution, made = Json()]() mutable {
    if (made.is_null()) made = manifest_head(sweep, execution);
    return made;
  };
  return {.head = head, .cell_count = sweep.cells().size(), .cell = [&sweep](std::size_t k) {
            return manifest_cell(sweep.cells()[k]);
          }};
}

CellDocument merged_manifest(const SavedSweep& saved, Gaps gaps) {
  CellDocument document = manifest_document(saved.sweep, {});
  document.head = [&saved, gaps] {
    Json head = *saved.head;
    set_outcome(head, {.started = utc_time(head.value("started", "")),
                       .finished = std::chrono::system_clock::now(),
                       .gaps = gaps});
    return head;
  };
  return document;
}

std::shared_ptr<KnownFiles> files_known_in(const std::filesystem::path& folder) {
  return std::make_shared<KnownFiles>(
      read_document_head(folder / manifest_name).value("files", Json()));
}

}  // namespace sublis::experiments
