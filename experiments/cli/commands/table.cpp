#include <nlohmann/json.hpp>
#include <ostream>

#include "cli/exhibit_options.hpp"
#include "cli/progress.hpp"
#include "workflows/drawing.hpp"

namespace sublis::experiments {
namespace {

std::vector<std::string> table_formats() { return {"markdown", "latex", "csv"}; }

int tabulate_folders(const Arguments& arguments, const Console& console) {
  const Json table = given_exhibit(table_exhibit(), arguments);
  const std::string format = arguments.choice("format", table_formats());
  Progress progress(console);
  const Drawn set = set_table({arguments.operands().begin(), arguments.operands().end()}, table,
                              format, progress);
  console.out << set.bytes << std::flush;
  if (format == "csv") console.note(set.caption);  // The others hold it.
  return exit_success;
}

}  // namespace

Command table_command() {
  return taking_exhibit(
      table_exhibit(),
      {.name = "table",
       .summary = "Print one table of sweeps, for a paper",
       .details = "An entry is a mean with its standard deviation, to as many "
                  "digits as that supports. The values polylog_exponent, power_exponent and "
                  "delta_exponent say how the queries grow with log n, n and 1 / delta. The LaTeX "
                  "needs the package booktabs.",
       .options = {{.name = "format",
                    .value = "NAME",
                    .help = "markdown (the default), latex or csv",
                    .choices = table_formats()}},
       .examples = {"sublis table results/zoo --rows instance --columns name "
                    "--value abs_error --format latex",
                    "sublis table results/two_axes --rows generator,levels --columns "
                    "name --value queries.median --where delta=0.1"},
       .run = tabulate_folders});
}

}  // namespace sublis::experiments
