#include "cli/merge_folders.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/command.hpp"
#include "cli/gather.hpp"
#include "cli/sweep_request.hpp"
#include "cli/text.hpp"
#include "store/manifest.hpp"
#include "store/saved_sweep.hpp"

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

std::string missing_text(const Sweep& sweep, const std::vector<std::int64_t>& missing) {
  const std::int64_t trials = sweep.config().trials;
  return fmt::format(
      "the merged sweep is missing {} of {}, such as trial {} of cell {}; 'run' or 'submit' with "
      "this --out makes up just those",
      count_text(static_cast<double>(missing.size())),
      counted(static_cast<double>(sweep.run_count()), "run"), missing.front() % trials,
      sweep.cells()[missing.front() / trials].id);
}

}  // namespace

int merge_folders(const std::vector<fs::path>& sources, const fs::path& target, bool keep_stale,
                  const Console& console) {
  const SavedSweep saved = read_saved_sweep(sources.front());
  const ResultFolder folder(target, writer_on(console, Work::sweep), ResultFolder::Access::brief);
  Holdings holdings(saved.sweep, {.build = saved.head->at("build").get<std::string>()});
  for (const fs::path& file : record_files(target)) holdings.read(file, Holdings::Origin::own);
  for (const fs::path& source : sources) {
    std::error_code absent;
    if (!fs::equivalent(source, target, absent)) read_other_folder(source, holdings);
  }
  const std::int64_t stale =
      vet_records(holdings, keep_stale,
                  "run them again with the first folder's build, or add --keep-stale", console);
  const std::vector<std::int64_t> missing = holdings.missing();
  const Summary summary = keep_records(folder, holdings, console);
  folder.write_summary_and_manifest(
      summary.document(saved.sweep),
      merged_manifest(saved, {.missing = std::ssize(missing), .stale = stale}));

  const int status = report_sweep(saved.sweep, summary, target, console);
  if (missing.empty()) return status;
  console.error(missing_text(saved.sweep, missing));
  return exit_failure;
}

}  // namespace sublis::experiments
