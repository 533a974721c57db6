#include "wording/diagnosis_text.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "wording/record_text.hpp"
#include "wording/text.hpp"

namespace sublis::experiments {
namespace {

using detail::Cause;

std::string_view meaning_of(Cause cause) {
  constexpr std::array meanings = {"was cut off by splitters", "was missed by the chains of grids",
                                   "was lost for want of levels", "lay in boxes that were given up",
                                   "is the error of the sample that counts the good indices"};
  return meanings.at(static_cast<std::size_t>(cause));
}

std::string signed_count(double count) {
  return (std::round(count) < 0 ? "-" : "") + count_text(std::fabs(count));
}

/// A row for each override, beside the value that it replaces.
void add_advice(Table& table, const DiagnosedRun& diagnosed, const Controls& controls) {
  const auto text = [](const Setting& value) {
    const auto* real = std::get_if<double>(&value.value());
    return real != nullptr ? fmt::format("{:.4g}", *real) : detail::to_text(value);
  };
  if (diagnosed.is_within_delta())
    table.add({"advice", "none, since the error is within delta * n"});
  const Settings advice = diagnosed.advice();
  bool first = true;
  for (const auto& [name, value] : advice.entries()) {
    table.add(
        {first ? "advice" : "",
         fmt::format("{} {}{}={} in place of {}", first ? "try" : "and", controls.parameter, name,
                     text(value), text(*diagnosed.record.result.parameters.find(name)))});
    first = false;
  }
}

std::string losses_table(const detail::Diagnosis& diagnosis) {
  Table table("lrrrrr");
  const auto add = [&](std::string title, const auto& cell_of) {
    std::vector<std::string> row = {std::move(title)};
    for (const Cause cause : detail::all_causes) row.emplace_back(cell_of(cause));
    table.add(std::move(row));
  };
  add("elements lost", detail::cause_name);
  for (const auto& level : diagnosis.by_level) {
    add(fmt::format("at level {}", level.first), [&](Cause cause) {
      return cause == Cause::sampling ? "" : count_text(level.second[cause]);
    });
  }
  add("in all", [&](Cause cause) { return signed_count(diagnosis.total[cause]); });
  return table.text();
}

std::string causes_text(const DiagnosedRun& diagnosed, const detail::Diagnosis& diagnosis,
                        const Controls& controls) {
  const Record& record = diagnosed.record;
  const std::optional<Cause> cause = diagnosis.total.largest();
  if (!cause) return "Nothing was lost.\n";
  const auto n = static_cast<double>(record.run.instance.array->size());
  Table table("ll", 0, /*wrap=*/true);
  table.add(
      {"largest cause", fmt::format("{}: {:.3g} n {}", cause_name(*cause),
                                    std::fabs(diagnosis.total[*cause]) / n, meaning_of(*cause))});
  add_advice(table, diagnosed, controls);
  return losses_table(diagnosis) + '\n' + table.text();
}

std::string statistics_table(const std::vector<LevelStatistics>& levels) {
  Table table("lrrrrr");
  table.add({"level", "splitters found", "not found", "narrow boxes", "wide boxes",
             "grid boxes evaluated"});
  for (const LevelStatistics& level : levels) {
    std::vector<std::string> row = {std::to_string(level.level)};
    for (const std::int64_t count :
         {level.splitters_found, level.splitters_failed, level.narrow_boxes, level.wide_boxes,
          level.grid_boxes_evaluated}) {
      row.push_back(count_text(static_cast<double>(count)));
    }
    table.add(std::move(row));
  }
  return table.text();
}

/// Only wide terminal boxes can lose to a grid, or for want of levels.
std::string signs_text(const DiagnosedRun& diagnosed, const Controls& controls) {
  const Result& result = diagnosed.record.result;
  const int last = result.algorithm == "guided" ? 0 : 1;
  double wide = 0;
  double wide_at_last = 0;
  for (const LevelStatistics& level : result.levels) {
    wide += static_cast<double>(level.wide_boxes);
    if (level.level == last) wide_at_last = static_cast<double>(level.wide_boxes);
  }
  Table table("ll", 0, /*wrap=*/true);
  if (diagnosed.is_within_delta()) {
    add_advice(table, diagnosed, controls);
    return table.text();
  }
  if (result.parameters.integer("levels") < last) {
    table.add({"signs", "level 0 calls every index bad"});
  } else if (wide == 0) {
    table.add({"signs", "no box needed a grid, so only splitters and sampling can have lost"});
  } else if (wide_at_last == 0) {
    table.add(
        {"signs", "no box needed a grid at the last level, so more levels are unlikely to help"});
  } else {
    table.add(
        {"signs", fmt::format("{} at level {} had no level below by which to choose a chain; if "
                              "the LIS passes there, {}levels={} would help",
                              counted(wide_at_last, "grid"), last, controls.parameter,
                              result.parameters.integer("levels") + 1)});
  }
  add_advice(table, diagnosed, controls);
  if (!result.interval) table.add({"note", controls.interval + " bounds the LIS at any length"});
  return table.text();
}

}  // namespace

std::string diagnosis_text(const DiagnosedRun& diagnosed, const Controls& controls) {
  const Record& record = diagnosed.record;
  const std::string head = record_text(record, record.result.seconds) + '\n';
  if (detail::is_exact(*record.run.method.plan)) {
    return head + "Nothing was lost, since exact ran. To diagnose an estimator, add " +
           controls.algorithm + "guided.\n";
  }
  if (diagnosed.is_exact()) return head + "Nothing was lost, since the whole array was read.\n";
  if (diagnosed.diagnosis) return head + causes_text(diagnosed, *diagnosed.diagnosis, controls);
  const std::string why =
      wrapped("The error is not split into its causes: " + diagnosed.why_none + '.');
  if (record.result.levels.empty()) return head + why + '\n';
  return head + why + "\nThese are the run's own statistics.\n\n" +
         statistics_table(record.result.levels) + '\n' + signs_text(diagnosed, controls);
}

}  // namespace sublis::experiments
