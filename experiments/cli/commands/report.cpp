#include <algorithm>
#include <cctype>
#include <sstream>

#include "cli/command.hpp"
#include "cli/progress.hpp"
#include "cli/sweep_output.hpp"
#include "workflows/drawing.hpp"

namespace sublis::experiments {
namespace {

std::vector<std::string> given_formats(const Arguments& arguments) {
  if (!arguments.has("formats")) return figure_formats();
  std::vector<std::string> formats;
  std::istringstream list(arguments.text("formats") + ',');
  for (std::string format; std::getline(list, format, ',');) {
    for (char& letter : format)
      letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    if (std::ranges::count(figure_formats(), format) == 0) {
      throw InputError("--formats: '" + format + "' is none of pdf, svg, png");
    }
    formats.push_back(format);
  }
  return formats;
}

int report_folder(const Arguments& arguments, const Console& console) {
  Progress progress(console);
  print_paths(write_report(arguments.operands().front(), given_formats(arguments), progress),
              console);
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
              "It writes DIR/report.html, which needs no other file. The config's figures, and a "
              "few that suit "
              "the sweep or search, go to DIR/figures/, and its tables to DIR/tables/. It needs a "
              "Python 3.10 or later that has "
              "matplotlib, and looks for one unless the variable SUBLIS_PYTHON names it.",
          .options = {{.name = "formats",
                       .value = "LIST",
                       .help = "the formats of the figures; by default pdf,svg,png"}},
          .examples = {"sublis report results/zoo", "sublis report results/zoo --formats pdf"},
          .run = report_folder};
}

}  // namespace sublis::experiments
