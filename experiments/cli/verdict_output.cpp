#include "cli/verdict_output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "cli/replay.hpp"
#include "cli/sweep_tables.hpp"
#include "cli/text.hpp"

namespace sublis::experiments {
namespace {

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

std::optional<std::string> replay_of(const Sweep& sweep, const Worst& worst) {
  if (!worst.trial) return std::nullopt;
  return replay_command(sweep, *worst.cell, *worst.trial, !worst.value);
}

Json verdict_json(const Sweep& sweep, const Verdict& verdict) {
  const Claim& claim = *verdict.claim;
  Json json = {{"name", claim.name},
               {"metric", claim.metric->name},
               {"at_least", or_null(claim.at_least)},
               {"at_most", or_null(claim.at_most)},
               {"probability", or_null(claim.probability)},
               {"confidence", claim.confidence},
               {"statement", claim.statement()},
               {"verdict", ruling_name(verdict.ruling)},
               {"reason", verdict.reason},
               {"trials_needed", or_null(verdict.advice.trials)},
               {"retest", nullptr},
               {"cells", claim.cells.size()},
               {"runs", verdict.runs},
               {"successes", or_null(verdict.successes)},
               {"lower_bound", or_null(verdict.lower_bound)},
               {"failed_cells", Json::array()},
               {"worst", nullptr}};
  for (const Cell* cell : verdict.failed_cells) json["failed_cells"].push_back(cell->id);
  if (const auto& retest = verdict.advice.retest) {
    json["retest"] = {{"trials", retest->trials}, {"confidence", retest->confidence}};
  }
  if (const auto& worst = verdict.worst) {
    json["worst"] = {{"cell", worst->cell->id},
                     {"trial", or_null(worst->trial)},
                     {"value", or_null(worst->value)},
                     {"replay", or_null(replay_of(sweep, *worst))}};
  }
  return json;
}

std::string worst_value_text(const Worst& worst) {
  if (!worst.value) return "stopped";
  return *worst.value >= 1000 ? count_text(*worst.value) : fmt::format("{:.4g}", *worst.value);
}

/// The reason, the cells that did not pass, and the worst run, on indented lines.
std::string verdict_details(const Sweep& sweep, const Verdict& verdict) {
  constexpr std::size_t most_cells = 5;
  std::string text = "  " + wrapped(verdict.reason, 2) + '\n';
  const std::size_t failed = verdict.failed_cells.size();
  for (std::size_t k = 0; k < std::min(failed, most_cells); ++k) {
    text += "  Not passed: " + cell_title(*verdict.failed_cells[k]) + '\n';
  }
  if (failed > most_cells) text += fmt::format("  ... and {} more.\n", failed - most_cells);
  if (const auto& worst = verdict.worst) {
    if (const auto replay = replay_of(sweep, *worst)) {
      text += fmt::format("  The worst run ({}):\n    {}\n", worst_value_text(*worst), *replay);
    }
  }
  return text;
}

std::string xml_text(const std::string& text) {
  std::string escaped;
  for (const char byte : valid_utf8(text)) {
    if (std::string_view("<>&\"\n\t").find(byte) != std::string_view::npos) {
      escaped += fmt::format("&#{};", static_cast<int>(byte));
    } else {
      escaped += static_cast<unsigned char>(byte) < ' ' ? ' ' : byte;  // XML cannot hold these.
    }
  }
  return escaped;
}

}  // namespace

Json verdicts_json(const Sweep& sweep, const std::string& tier, std::span<const Verdict> verdicts) {
  Json json = {{"schema", schema_version},
               {"name", sweep.config().name},
               {"tier", tier.empty() ? Json() : Json(tier)},
               {"passed", std::ranges::all_of(verdicts, &Verdict::passed)},
               {"claims", Json::array()}};
  for (const Verdict& verdict : verdicts) json["claims"].push_back(verdict_json(sweep, verdict));
  return json;
}

std::string verdicts_text(const Sweep& sweep, std::span<const Verdict> verdicts) {
  Table table("lllrrr");
  table.add({"verdict", "claim", "statement", "cells", "runs met", "worst"});
  std::string details;
  for (const Verdict& verdict : verdicts) {
    const Claim& claim = *verdict.claim;
    table.add({std::string(ruling_name(verdict.ruling)), claim.name, claim.statement(),
               std::to_string(claim.cells.size()),
               verdict.successes ? fmt::format("{}/{}", *verdict.successes, verdict.runs) : "-",
               verdict.worst ? worst_value_text(*verdict.worst) : "-"});
    if (verdict.passed() && !verdict.caveat) continue;
    details += fmt::format("\n{}: {}\n{}", ruling_name(verdict.ruling), claim.name,
                           verdict_details(sweep, verdict));
  }
  return fmt::format("{}{}\n{} of {} passed.\n", table.text(), details,
                     std::ranges::count_if(verdicts, &Verdict::passed),
                     counted(static_cast<double>(verdicts.size()), "claim"));
}

std::string verdicts_junit(const Sweep& sweep, std::span<const Verdict> verdicts) {
  const std::string suite = xml_text(sweep.config().name);
  std::string xml = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
      "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"0\">\n",
      suite, verdicts.size(),
      std::ssize(verdicts) - std::ranges::count_if(verdicts, &Verdict::passed));
  for (const Verdict& verdict : verdicts) {
    const std::string body =
        xml_text(verdict.claim->statement() + '\n' + verdict_details(sweep, verdict));
    const std::string element =
        verdict.passed() ? fmt::format("<system-out>{}</system-out>", body)
                         : fmt::format(R"(<failure type="{}" message="{}">{}</failure>)",
                                       ruling_name(verdict.ruling), xml_text(verdict.reason), body);
    xml += fmt::format("    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n", suite,
                       xml_text(verdict.claim->name), element);
  }
  return xml + "  </testsuite>\n</testsuites>\n";
}

}  // namespace sublis::experiments
