#include "wording/verdict_output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "wording/junit.hpp"
#include "wording/sweep_tables.hpp"
#include "wording/text.hpp"

namespace sublis::experiments {
namespace {

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

std::optional<std::string> replay_of(const Worst& worst, const Replay& replay) {
  if (!worst.trial || !replay) return std::nullopt;
  return replay(*worst.cell, *worst.trial, !worst.value);
}

const char* form_name(ClaimForm form) {
  constexpr std::array names = {"runs", "mean", "quantile", "contest", "exponent"};
  return names.at(static_cast<std::size_t>(form));
}

Json verdict_json(const Verdict& verdict, const Replay& replay) {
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
               {"worst", nullptr},
               {"form", form_name(claim.form)},
               {"quantile", or_null(claim.quantile)},
               {"cap", or_null(claim.cap)},
               {"factor", or_null(claim.factor)}};
  for (const Cell* cell : verdict.failed_cells) json["failed_cells"].push_back(cell->id);
  if (const auto& retest = verdict.advice.retest) {
    json["retest"] = {{"trials", retest->trials}, {"confidence", retest->confidence}};
  }
  if (const auto& worst = verdict.worst) {
    json["worst"] = {{"cell", worst->cell->id},
                     {"trial", or_null(worst->trial)},
                     {"value", or_null(worst->value)},
                     {"replay", or_null(replay_of(*worst, replay))}};
    if (worst->rival != nullptr) json["worst"]["rival"] = worst->rival->id;
  }
  return json;
}

std::string worst_value_text(const Worst& worst) {
  if (!worst.value) return "stopped";
  if (worst.rival != nullptr) return fmt::format("factor {:.3g}", *worst.value);
  return *worst.value >= 1000 ? count_text(*worst.value) : fmt::format("{:.4g}", *worst.value);
}

/// The reason, the cells that did not pass, and the worst run, on indented lines.
std::string verdict_details(const Verdict& verdict, const Replay& replay) {
  constexpr std::size_t most_cells = 5;
  std::string text = "  " + wrapped(verdict.reason, 2) + '\n';
  const std::size_t failed = verdict.failed_cells.size();
  for (std::size_t k = 0; k < std::min(failed, most_cells); ++k) {
    text += "  Not passed: " + cell_title(*verdict.failed_cells[k]) + '\n';
  }
  if (failed > most_cells) text += fmt::format("  ... and {} more.\n", failed - most_cells);
  if (const auto& worst = verdict.worst) {
    if (const auto again = replay_of(*worst, replay)) {
      text += fmt::format("  The worst run ({}):\n    {}\n", worst_value_text(*worst), *again);
    }
    if (worst->rival != nullptr)
      text += "  That pair: " + cell_title(*worst->cell) + ", against " +
              cell_title(*worst->rival) + '\n';
  }
  return text;
}

}  // namespace

Json verdicts_json(const std::string& name, const std::string& tier,
                   std::span<const Verdict> verdicts, const Replay& replay) {
  Json json = {{"schema", schema_version},
               {"name", name},
               {"tier", tier.empty() ? Json() : Json(tier)},
               {"passed", std::ranges::all_of(verdicts, &Verdict::passed)},
               {"claims", Json::array()}};
  for (const Verdict& verdict : verdicts) json["claims"].push_back(verdict_json(verdict, replay));
  return json;
}

std::string verdicts_text(std::span<const Verdict> verdicts, const Replay& replay) {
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
                           verdict_details(verdict, replay));
  }
  return fmt::format("{}{}\n{} of {} passed.\n", table.text(), details,
                     std::ranges::count_if(verdicts, &Verdict::passed),
                     counted(static_cast<double>(verdicts.size()), "claim"));
}

std::string verdicts_junit(const std::string& name, std::span<const Verdict> verdicts,
                           const Replay& replay) {
  std::vector<TestCase> cases;
  for (const Verdict& verdict : verdicts) {
    cases.push_back(
        {.name = verdict.claim->name,
         .failure = std::string(verdict.passed() ? "" : ruling_name(verdict.ruling)),
         .message = verdict.reason,
         .details = verdict.claim->statement() + '\n' + verdict_details(verdict, replay)});
  }
  return junit_xml(name, cases);
}

}  // namespace sublis::experiments
