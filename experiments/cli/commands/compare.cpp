#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <ostream>

#include "analysis/significance.hpp"
#include "cli/command.hpp"
#include "cli/comparison_text.hpp"
#include "cli/text.hpp"
#include "sublis/detail/parameter.hpp"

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

/// Says what the folder lacks. Returns whether a verdict may rest on the rest.
bool vet_stored_sweep(const std::string& folder, const StoredSweep& sweep, bool allow_unfinished,
                      const Console& console) {
  if (sweep.finished) return true;
  const std::string lack = fmt::format("{} is unfinished: it lacks {} of {}", folder,
                                       count_text(static_cast<double>(sweep.missing)),
                                       counted(static_cast<double>(sweep.runs), "run"));
  if (allow_unfinished) {
    console.note(lack + ".");
  } else {
    console.error(lack + "; run its sweep to the end, or give --allow-unfinished");
  }
  return allow_unfinished;
}

/// Returns whether all that the old folder has was put to a test, and else says what was not.
bool vet_losses(const std::string& folder, const Pairing& pairing, const Comparison& comparison,
                const Console& console) {
  std::int64_t runs = comparison.only_before;
  for (const StoredCell* cell : pairing.only_before) runs += std::ssize(cell->trials);
  bool whole = comparison.thin_cells == 0;
  if (!whole) {
    console.error(fmt::format("{} had fewer than {} paired runs, and so no test",
                              counted(static_cast<double>(comparison.thin_cells), "cell"),
                              least_pairs));
  }
  for (const auto& [count, noun] : {std::pair(runs, "run"),
                                    {comparison.lost_truths, "truth"},
                                    {comparison.lost_bounds, "interval"}}) {
    if (count == 0) continue;
    console.error(fmt::format("{} lacks {} that the old folder has", folder,
                              counted(static_cast<double>(count), noun)));
    whole = false;
  }
  return whole;
}

int compare_folders(const Arguments& arguments, const Console& console) {
  const Thresholds thresholds = given_thresholds(arguments);
  const std::vector<std::string>& folders = arguments.operands();
  const std::array sweeps = {read_stored_sweep(folders[0]), read_stored_sweep(folders[1])};
  for (const std::size_t side : {0, 1}) {
    if (sweeps.at(side).missing < sweeps.at(side).runs) continue;
    console.error(
        folders[side] +
        " has no records of runs, and a summary alone cannot be compared; run its config");
    return exit_failure;
  }
  const Pairing pairing = pair_cells(sweeps[0].cells, sweeps[1].cells);
  const Comparison comparison = compare_cells(pairing.pairs, thresholds);
  console.out << comparison_text(pairing, comparison) << std::flush;

  bool passed = std::ranges::none_of(comparison.changes, &Change::worse);
  if (passed && !comparison.tested) {
    console.error(
        fmt::format("nothing could be compared: an algorithm needs {} paired runs that ended ok in "
                    "both folders",
                    least_pairs));
    passed = false;
  }
  for (const std::size_t side : {0, 1}) {
    passed &= vet_stored_sweep(folders[side], sweeps.at(side), arguments.has("allow-unfinished"),
                               console);
  }
  if (arguments.has("strict")) passed &= vet_losses(folders[1], pairing, comparison, console);
  return passed ? exit_success : exit_failure;
}

}  // namespace

Command compare_command() {
  const Thresholds usual;
  return {
      .name = "compare",
      .operands = "OLD_DIR NEW_DIR",
      .min_operands = 2,
      .max_operands = 2,
      .summary = "Report significant changes between two result folders",
      .details =
          "Runs are paired by instance, algorithm and trial. The exit status is 1 if errors, "
          "queries or stopped runs grew significantly, if a folder is unfinished, or if nothing "
          "could be compared.",
      .options =
          {{.name = "alpha",
            .value = "A",
            .help = fmt::format("the chance of any false alarm (default {})", usual.alpha)},
           {.name = "error-margin",
            .value = "E",
            .help = fmt::format("ignore a change in mean error of up to E * n (default {})",
                                usual.error_margin)},
           {.name = "query-margin",
            .value = "Q",
            .help = fmt::format("ignore a change in queries by up to 1 + Q times (default {})",
                                usual.query_margin)},
           {.name = "strict",
            .help =
                "fail too if the new folder lacks anything of the old, or a cell has too few runs"},
           {.name = "allow-unfinished", .help = "compare what an unfinished folder has"}},
      .examples = {"sublis compare results/before results/after --strict"},
      .run = compare_folders};
}

}  // namespace sublis::experiments
