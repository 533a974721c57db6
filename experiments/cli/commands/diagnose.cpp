#include <nlohmann/json.hpp>
#include <optional>
#include <ostream>

#include "cli/diagnosis_text.hpp"
#include "cli/input.hpp"
#include "cli/plotter.hpp"
#include "cli/single_run.hpp"
#include "cli/text.hpp"
#include "config/config.hpp"
#include "store/diagnosed_run.hpp"
#include "store/ownership.hpp"
#include "store/whole_file.hpp"
#include "sublis/detail/output.hpp"

namespace sublis::experiments {
namespace {

/// The extension of the figure's file, without its dot.
std::string figure_format(const std::filesystem::path& path) {
  const std::string extension = path.extension().string();
  if (extension == ".pdf" || extension == ".svg" || extension == ".png") return extension.substr(1);
  throw InputError("--figure: '" + path.string() + "' must end in .pdf, .svg or .png");
}

int draw_losses(const DiagnosedRun& diagnosed, const std::string& format,
                detail::Replacement& file) {
  const Drafts drafts;
  const std::filesystem::path data = drafts.path() / "losses.json";
  const std::filesystem::path figure = drafts.path() / ("losses." + format);
  write_whole(data, json_line(picture_json(diagnosed)));
  if (run_plotter("losses", {data.string(), figure.string()}) != exit_success) return exit_failure;
  file.write(read_whole(figure));
  file.commit();
  return exit_success;
}

int diagnose_input(const Arguments& arguments, const Console& console) {
  const std::string format = arguments.has("figure") ? figure_format(arguments.text("figure")) : "";
  SingleRun single = given_run(given_algorithm(arguments), arguments, console);
  detail::require_diagnosable(*single.run.method.plan);
  DiagnosedRun diagnosed{.given = given_parameters(arguments)};
  const Index longest = arguments.integer("exact-up-to", default_exact_up_to, 0, max_size);
  const bool solvable = single.run.instance.array->size() <= longest;
  if (solvable) {
    single.means.inspection.diagnosis = &diagnosed.diagnosis.emplace();
  } else {
    diagnosed.why_none =
        "the array is too long, since --exact-up-to is " + count_text(static_cast<double>(longest));
  }
  single.exact_up_to = 0;  // The diagnosis solves the array.

  std::optional<detail::Replacement> figure;
  if (!format.empty() && solvable) {
    const std::string& path = given_output(arguments, "figure", single.run.instance);
    if (arguments.has("trace")) require_replaceable("figure", path, {}, {arguments.text("trace")});
    figure.emplace(path);
  }
  diagnosed.set_record(execute_once(single, arguments, console));
  if (diagnosed.record.status != Status::ok)
    return print_record(diagnosed.record, arguments, console);

  console.out << (arguments.has("json") ? json_line(diagnosis_json(diagnosed)) + '\n'
                                        : diagnosis_text(diagnosed));
  const int status = status_of(diagnosed.record, console);
  if (diagnosed.diagnosis) {
    return figure ? std::max(status, draw_losses(diagnosed, format, *figure)) : status;
  }
  if (!solvable && format.empty()) return status;
  console.error((format.empty() ? "no LIS was followed: " : "no figure was drawn: ") +
                diagnosed.why_none);
  return exit_failure;
}

}  // namespace

Command diagnose_command() {
  return taking_run_options(
      {.name = "diagnose",
       .summary = "Show where an estimate lost the LIS, and what would help",
       .details =
           "It makes the run of `estimate`, solves the array, and charges what was lost to "
           "splitters, grids, too few levels, boxes given up and sampling. On an array longer than "
           "--exact-up-to, here 2^26 for a file too, it gives only the run's own statistics.",
       .options = {algorithm_option(),
                   delta_option(),
                   {.name = "figure",
                    .value = "FILE",
                    .help = "draw the array, the boxes and the lost elements: .pdf, .svg or .png"}},
       .examples =
           {R"(sublis diagnose --instance '{"generator": "f_prime", "n": "2^22"}' --algorithm basic --param levels=1)",
            "sublis diagnose times.npy --algorithm guided --figure losses.png"},
       .run = diagnose_input});
}

}  // namespace sublis::experiments
