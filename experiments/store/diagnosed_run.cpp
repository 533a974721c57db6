#include "store/diagnosed_run.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "store/trace_file.hpp"

namespace sublis::experiments {
namespace {

using detail::Cause;

Json losses_json(const detail::Losses& losses, Json json = Json::object()) {
  for (const Cause cause : detail::all_causes) {
    json[std::string(cause_name(cause))] = length_json(losses[cause]);
  }
  return json;
}

}  // namespace

void DiagnosedRun::set_record(Record ended) {
  record = std::move(ended);
  if (!diagnosis || record.status != Status::ok) return;
  if (!diagnosis->failure.empty()) {
    why_none = diagnosis->failure;
    diagnosis.reset();
    return;
  }
  const auto lis = static_cast<double>(diagnosis->lis);
  if (!record.truth || record.truth->source != "closed_form") record.truth = {lis, "exact"};
}

bool DiagnosedRun::is_exact() const {
  return detail::is_exact(*record.run.method.plan) || detail::was_solved(record.result);
}

bool DiagnosedRun::is_within_delta() const {
  const std::optional<double> error = record.error();
  return error ? std::fabs(*error) <= record.result.parameters.real("delta")
               : record.result.certified;
}

Settings DiagnosedRun::advice() const {
  const detail::Plan& plan = *record.run.method.plan;
  if (is_exact() || is_within_delta()) return {};
  const Index n = record.run.instance.array->size();
  if (diagnosis) return detail::advice(plan, given, n, *diagnosis);
  Settings all;
  for (const Cause cause : detail::all_causes) {
    const Settings some = detail::weakened(plan, given, n, cause);
    for (const auto& [name, value] : some.entries()) all.set(name, value);
  }
  return all;
}

Json diagnosis_json(const DiagnosedRun& diagnosed) {
  Json json = record_json(diagnosed.record);
  for (const char* key : {"loss", "loss_by_level", "largest_cause"}) json[key] = nullptr;
  json["advice"] = settings_json(diagnosed.advice());
  const std::optional<detail::Diagnosis>& diagnosis = diagnosed.diagnosis;
  if (!diagnosis) {
    json["loss_note"] = diagnosed.why_none;
    return json;
  }
  json["loss"] = losses_json(diagnosis->total);
  json["loss_by_level"] = Json::array();
  for (const auto& [level, losses] : diagnosis->by_level) {
    json["loss_by_level"].push_back(losses_json(losses, {{"level", level}}));
    json["loss_by_level"].back().erase("sampling");
  }
  if (const auto cause = diagnosis->total.largest()) json["largest_cause"] = cause_name(*cause);
  return json;
}

Json picture_json(const DiagnosedRun& diagnosed) {
  Json json = trace_json(diagnosed.record, diagnosed.trace);
  json["record"] = diagnosis_json(diagnosed);
  json["lost"] = Json::array();
  if (!diagnosed.diagnosis) return json;
  for (const auto& [point, cause] : diagnosed.diagnosis->lost)
    json["lost"].push_back({point.index, point.value, cause_name(cause)});
  return json;
}

}  // namespace sublis::experiments
