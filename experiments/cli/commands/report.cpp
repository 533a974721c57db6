#include <filesystem>

#include "cli/command.hpp"
#include "cli/plotter.hpp"
#include "sublis/errors.hpp"

namespace sublis::experiments {
namespace {

int write_report(const Arguments& arguments, const Console& console) {
  const std::string& folder = arguments.operands().front();
  if (!std::filesystem::is_directory(folder)) throw InputError(folder + " is not a folder");
  std::vector<std::string> words;
  if (arguments.has("formats")) words.push_back("--formats=" + arguments.text("formats"));
  if (console.quiet) words.emplace_back("--quiet");
  words.insert(words.end(), {"--", folder});
  const int status = run_plotter(words);
  return status == exit_success || status == exit_bad_input ? status : exit_failure;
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
