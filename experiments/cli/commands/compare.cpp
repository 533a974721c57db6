#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <optional>
#include <ostream>

#include "cli/command.hpp"
#include "cli/progress.hpp"
#include "cli/replay.hpp"
#include "sublis/detail/output.hpp"
#include "sublis/detail/parameter.hpp"
#include "wording/comparison_output.hpp"
#include "wording/objection_text.hpp"
#include "workflows/compare_folders.hpp"

namespace sublis::experiments {
namespace {

Thresholds given_thresholds(const Arguments& arguments) {
  const auto number = [&](const std::string& name, double fallback, double min, double max) {
    if (!arguments.has(name)) return fallback;
    return std::get<double>(
        detail::checked({.name = "--" + name, .min = min, .max = max}, arguments.text(name))
            .value());
  };
  const Thresholds usual;
  return {.alpha = number("alpha", usual.alpha, 1e-12, 0.5),
          .error_margin = number("error-margin", usual.error_margin, 0, 1),
          .query_margin = number("query-margin", usual.query_margin, 0, 1000)};
}

int compare_operands(const Arguments& arguments, const Console& console) {
  if (arguments.has("strict") && arguments.has("no-strict"))
    throw InputError("give --strict or --no-strict, not both");
  const CompareRequest request{.folders = {arguments.operands()[0], arguments.operands()[1]},
                               .thresholds = given_thresholds(arguments),
                               .strict = !arguments.has("no-strict"),
                               .allow_unfinished = arguments.has("allow-unfinished")};
  const std::string xml = arguments.has("junit") ? arguments.text("junit") : "";
  if (xml == "-" && arguments.has("json"))
    throw InputError("--json and --junit cannot both go to standard output");
  std::optional<detail::Replacement> junit;
  if (!xml.empty()) {
    require_no_result("--junit", xml, {request.folders.begin(), request.folders.end()});
    junit.emplace(xml);
  }
  Progress progress(console);
  const FolderComparison found = compare_folders(request, progress);
  const Replay replay =
      std::bind_front(replay_command, std::cref(found.sweeps->back().saved->sweep));
  if (xml != "-") {
    console.out << (arguments.has("json") ? json_page(comparison_json(found, replay))
                                          : comparison_text(found, replay))
                << std::flush;
  }
  if (junit) {
    junit->write(comparison_junit(found, replay));
    junit->commit();
  }
  for (const Objection& objection : found.objections) {
    const bool unfinished = objection.kind == Objection::Kind::unfinished;
    console.error(objection_text(objection) + (unfinished ? ", or give --allow-unfinished" : ""));
  }
  return found.passed() ? exit_success : exit_failure;
}

}  // namespace

Command compare_command() {
  const Thresholds usual;
  return {.name = "compare",
          .operands = "OLD_DIR NEW_DIR",
          .min_operands = 2,
          .max_operands = 2,
          .summary = "Fail unless new results are no worse than old ones",
          .details =
              "Runs are paired by instance, algorithm and trial. The exit status is 1 if errors, "
              "reads or intervals grew significantly; if runs are newly far off, stopped or "
              "uncertified; if the new folder lacks anything of the old; or if there are too few "
              "runs to tell.",
          .options =
              {{.name = "alpha",
                .value = "A",
                .help = fmt::format("the chance of any false alarm (default {})", usual.alpha)},
               {.name = "error-margin",
                .value = "E",
                .help = fmt::format(
                    "ignore a change in mean error or width of up to E * n (default {})",
                    usual.error_margin)},
               {.name = "query-margin",
                .value = "Q",
                .help = fmt::format("ignore a change in queries by up to 1 + Q times (default {})",
                                    usual.query_margin)},
               {.name = "strict", .help = "pass only what is shown to be no worse (the default)"},
               {.name = "no-strict",
                .help = "let pass what the new folder lacks, and cells with too few runs"},
               {.name = "allow-unfinished", .help = "compare what an unfinished folder has"},
               {.name = "json", .help = "print the comparison as JSON"},
               {.name = "junit", .value = "FILE", .help = "write it as JUnit XML too"}},
          .examples = {"sublis compare results/before results/after",
                       "sublis compare results/before results/after --json --junit compare.xml"},
          .run = compare_operands};
}

}  // namespace sublis::experiments
