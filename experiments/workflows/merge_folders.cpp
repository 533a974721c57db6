#include "workflows/merge_folders.hpp"

#include <nlohmann/json.hpp>

#include "store/manifest.hpp"
#include "workflows/gather.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;

void read_other_folder(const fs::path& folder, Holdings& holdings) {
  const std::vector<fs::path> files = record_files(folder);
  if (files.size() == 1 && !fs::exists(files.front()) && !fs::exists(folder / manifest_name)) {
    throw InputError(folder.string() + " is not a result folder: it has no " + runs_name);
  }
  for (const fs::path& file : files) holdings.read(file, Holdings::Origin::other);
}

}  // namespace

Merged merge_folders(const SavedSweep& saved, const Paths& sources, const fs::path& target,
                     bool keep_stale, Listener& listener) {
  const ResultFolder folder(target, listener.writer(Work::sweep), Role::brief());
  Holdings holdings(saved.sweep, {.build = saved.head->at("build").get<std::string>()});
  for (const fs::path& file : record_files(target)) holdings.read(file, Holdings::Origin::own);
  for (const fs::path& source : sources) {
    std::error_code absent;
    if (!fs::equivalent(source, target, absent)) read_other_folder(source, holdings);
  }
  const std::int64_t stale =
      vet_records(holdings, keep_stale, Obstacle::Kind::stale_parts, listener);
  Merged merged{holdings.missing(), keep_records(folder, holdings, listener)};
  folder.write_summary_and_manifest(
      merged.summary.document(saved.sweep),
      merged_manifest(saved, {.missing = std::ssize(merged.missing), .stale = stale}));
  return merged;
}

}  // namespace sublis::experiments
