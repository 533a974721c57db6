#include <nlohmann/json.hpp>
#include <optional>
#include <ostream>

#include "cli/heartbeat.hpp"
#include "cli/input.hpp"
#include "cli/run_options.hpp"
#include "config/config.hpp"
#include "sublis/detail/output.hpp"
#include "wording/diagnosis_text.hpp"
#include "wording/text.hpp"
#include "workflows/drawing.hpp"

namespace sublis::experiments {
namespace {

int diagnose_input(const Arguments& arguments, const Console& console) {
  const std::string format =
      arguments.has("figure") ? figure_format("--figure", arguments.text("figure")) : "";
  SingleRun single =
      given_run(given_algorithm(arguments, "guided"), /*is_default=*/false, arguments, console);
  detail::require_diagnosable(*single.run.method.plan);
  single.exact_up_to = arguments.integer("exact-up-to", default_exact_up_to, 0, max_size);
  const bool solvable = single.run.instance.array->size() <= single.exact_up_to;

  std::optional<detail::Replacement> figure;
  if (!format.empty()) {
    const std::string& path = given_output(arguments, "figure", single.run);
    if (!single.trace.empty()) require_replaceable("--figure", path, {}, {single.trace});
    figure.emplace(path);
  }
  DiagnosedRun diagnosed = [&] {
    Watch watch(*single.run.instance.array);
    const Heartbeat heartbeat(console, watch);
    return diagnose_once(watched(single, watch), given_parameters(arguments), figure.has_value());
  }();
  if (!solvable)
    diagnosed.why_none +=
        ", since --exact-up-to is " + count_text(static_cast<double>(single.exact_up_to));
  if (diagnosed.record.status != Status::ok)
    return print_record(diagnosed.record, arguments, console);

  const Controls controls{
      .parameter = "--param ", .algorithm = "--algorithm ", .interval = "--interval"};
  console.out << (arguments.has("json") ? json_line(diagnosis_json(diagnosed)) + '\n'
                                        : diagnosis_text(diagnosed, controls));
  const int status = status_of(diagnosed.record, console);
  const bool is_drawn = figure && !diagnosed.trace.views.empty();
  if (is_drawn) {
    figure->write(run_figure(diagnosed, format));
    figure->commit();
  }
  if (solvable && !diagnosed.diagnosis) {
    console.error("the error is not split into its causes: " + diagnosed.why_none);
  } else if (figure && !is_drawn) {
    console.error("no figure was drawn: the array is empty, or a limit came before the estimate");
  } else {
    return status;
  }
  return exit_failure;
}

}  // namespace

Command diagnose_command() {
  return taking_run_options(
      {.name = "diagnose",
       .summary = "Show where an estimate lost the LIS, and what would help",
       .details =
           "It runs an estimator as `estimate` would, solves the array, and charges what was lost "
           "to splitters, grids, too few levels, boxes given up and sampling. On an array longer "
           "than --exact-up-to, here 2^26 for a file too, it gives the run's own statistics "
           "instead.",
       .options = {algorithm_option("guided"),
                   delta_option(),
                   {.name = "figure",
                    .value = "FILE",
                    .help = "draw the run, at any length: .pdf, .svg or .png"}},
       .examples =
           {R"(sublis diagnose --instance '{"generator": "f_prime", "n": "2^22"}' --algorithm basic --param levels=1)",
            R"(sublis diagnose --instance '{"generator": "f_prime", "n": "2^40"}' --figure run.png)"},
       .run = diagnose_input});
}

}  // namespace sublis::experiments
