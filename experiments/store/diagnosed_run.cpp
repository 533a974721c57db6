#include "store/diagnosed_run.hpp"

#include <nlohmann/json.hpp>

namespace sublis::experiments {
namespace {

using detail::Cause;

Json losses_json(const detail::Losses& losses, Json json = Json::object()) {
  for (const Cause cause : detail::all_causes) {
    json[std::string(cause_name(cause))] = length_json(losses[cause]);
  }
  return json;
}

Json boxes_json(const std::vector<detail::Box>& boxes) {
  Json list = Json::array();
  for (const detail::Box& box : boxes) list.push_back({box.begin, box.end, box.low, box.high});
  return list;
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

Settings DiagnosedRun::advice() const {
  const detail::Plan& plan = *record.run.method.plan;
  if (is_exact()) return {};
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
  const detail::LossPicture picture = diagnosed.diagnosis.value_or(detail::Diagnosis{}).picture;
  Json json = diagnosis_json(diagnosed);
  json["points"] = json["lost"] = Json::array();
  for (const detail::Point point : picture.points)
    json["points"].push_back({point.index, point.value});
  for (const auto& [point, cause] : picture.lost) {
    json["lost"].push_back({point.index, point.value, cause_name(cause)});
  }
  json["split_boxes"] = boxes_json(picture.split_boxes);
  json["grid_boxes"] = boxes_json(picture.grid_boxes);
  return json;
}

}  // namespace sublis::experiments
