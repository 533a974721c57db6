#include <algorithm>
#include <ostream>

#include "cli/command.hpp"
#include "cli/plotter.hpp"
#include "store/ownership.hpp"
#include "store/whole_file.hpp"
#include "sublis/errors.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;

/// Copies all of `drafts` to `folder`, or none if one may not be replaced there, and prints their
/// paths. Only once the plotter has drawn is it known which files a report has.
void deliver(const fs::path& drafts, const fs::path& folder, const Console& console) {
  Paths targets;
  for (const fs::directory_entry& file : fs::recursive_directory_iterator(drafts)) {
    if (file.is_regular_file()) targets.push_back(folder / file.path().lexically_relative(drafts));
  }
  std::ranges::sort(targets);
  require_replaceable(targets, /*inputs=*/{});
  for (const fs::path& target : targets) {
    fs::create_directories(target.parent_path());
    write_whole(target, read_whole(drafts / target.lexically_relative(folder)));
    console.out << target.string() << '\n';
  }
}

int write_report(const Arguments& arguments, const Console& console) {
  const std::string& folder = arguments.operands().front();
  if (!fs::is_directory(folder)) throw InputError(folder + " is not a folder");
  const Drafts drafts;
  std::vector<std::string> words = {"--out=" + drafts.path().string()};
  if (arguments.has("formats")) words.push_back("--formats=" + arguments.text("formats"));
  if (console.quiet) words.emplace_back("--quiet");
  words.insert(words.end(), {"--", folder});
  const int status = run_plotter("__main__", words);
  if (status != exit_success) return status == exit_bad_input ? status : exit_failure;
  deliver(drafts.path(), folder, console);
  return exit_success;
}

}  // namespace

Command report_command() {
  return {.name = "report",
          .operands = "DIR",
          .min_operands = 1,
          .max_operands = 1,
          .summary = "Draw a sweep or a search, and write it up as one page",
          .details =
              "It writes DIR/report.html, which needs no other file, and each figure that suits "
              "the sweep or search to DIR/figures/. It needs a Python 3.10 or later that has "
              "matplotlib, and looks for one unless the variable SUBLIS_PYTHON names it.",
          .options = {{.name = "formats",
                       .value = "LIST",
                       .help = "the formats of the figures; by default pdf,svg,png"}},
          .examples = {"sublis report results/zoo", "sublis report results/zoo --formats pdf"},
          .run = write_report};
}

}  // namespace sublis::experiments
