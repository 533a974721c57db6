#include "cli/sweep_output.hpp"

#include <fmt/format.h>

#include <ostream>

#include "cli/command.hpp"
#include "cli/progress.hpp"
#include "wording/sweep_tables.hpp"
#include "wording/text.hpp"
#include "workflows/merge_folders.hpp"

namespace sublis::experiments {
namespace {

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

void print_paths(const Paths& files, const Console& console) {
  for (const std::filesystem::path& file : files) console.out << file.string() << '\n';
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

int merge_and_report(const Paths& sources, const std::filesystem::path& target, bool keep_stale,
                     const Console& console) {
  const SavedSweep saved = read_saved_sweep(sources.front());
  Progress progress(console);
  const Merged merged = merge_folders(saved, sources, target, keep_stale, progress);
  const int status = report_sweep(saved.sweep, merged.summary, target, console);
  if (merged.missing.empty()) return status;
  console.error(missing_text(saved.sweep, merged.missing));
  return exit_failure;
}

}  // namespace sublis::experiments
