#include <nlohmann/json.hpp>
#include <ostream>

#include "cli/exhibit_options.hpp"
#include "cli/progress.hpp"
#include "sublis/detail/output.hpp"
#include "workflows/drawing.hpp"

namespace sublis::experiments {
namespace {

int plot_folders(const Arguments& arguments, const Console& console) {
  const Json figure = given_exhibit(figure_exhibit(), arguments);
  const Paths folders(arguments.operands().begin(), arguments.operands().end());
  const std::string& path = arguments.text("out");
  const std::string format = figure_format("--out", path);
  require_no_result("--out", path, folders);
  detail::Replacement file(path);
  Progress progress(console);
  const Drawn drawn = draw_figure(folders, figure, format, progress);
  file.write(drawn.bytes);
  file.commit();
  if (arguments.has("no-caption")) console.out << drawn.caption << '\n';
  return exit_success;
}

}  // namespace

Command plot_command() {
  return taking_exhibit(
      figure_exhibit(),
      {.name = "plot",
       .summary = "Draw one figure of sweeps, for a paper",
       .details = "It draws lines with bands for the spread, or with --value a heat map. With "
                  "--no-caption the caption is printed in place of being drawn. In a label, "
                  "mathematics stands between dollar signs, as in '$\\delta$'.",
       .options = {{.name = "out",
                    .value = "FILE",
                    .help = "the figure: .pdf, .svg or .png",
                    .required = true}},
       .examples = {"sublis plot results/delta --x delta --y abs_error --by name --panels instance "
                    "--out error.pdf",
                    "sublis plot results/two_axes --x levels --y delta --value queries --panels "
                    "name,generator --out cost.png"},
       .run = plot_folders});
}

}  // namespace sublis::experiments
