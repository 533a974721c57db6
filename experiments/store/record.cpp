#include "store/record.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "config/description.hpp"
#include "store/build_info.hpp"
#include "sublis/detail/level_fields.hpp"
#include "sublis/detail/orders.hpp"
#include "sublis/detail/reading.hpp"
#include "sweep/identity.hpp"
#include "sweep/paths.hpp"

namespace sublis::experiments {
namespace {

Json level_json(const LevelStatistics& level) {
  Json json = settings_json(detail::level_fields(level));
  if (!level.phases.empty()) json["phases"] = level.phases;
  return json;
}

void add_status(Json& json, const Record& record) {
  if (record.status == Status::ok) {
    json["status"] = "ok";
  } else if (record.status == Status::limit) {
    json["status"] = "limit";
    json["limit"] = record.cause;
  } else {
    json["status"] = "error";
    json["message"] = record.cause;
  }
  if (!record.end_of_stderr.empty()) json["stderr"] = record.end_of_stderr;
}

void add_bounds(Json& json, const Record& record) {
  const Result& result = record.result;
  if (const auto& interval = result.interval) {
    json["interval"] = {{"lower", length_json(interval->lower)},
                        {"upper", length_json(interval->upper)},
                        {"confidence", interval->confidence},
                        {"queries", interval->queries},
                        {"exact", interval->exact}};
    if (!interval->limit.empty()) json["interval"]["limit"] = interval->limit;
  }
  if (record.run.method.question.needs_proof()) json["certified"] = result.certified;
  if (!result.loose.empty()) json["loose"] = result.loose;
  if (const auto& distance = result.distance) {
    json["distance"] = distance->lower;
    json["distance_upper"] = distance->upper;
    json["distance_at_most"] = distance->at_most;
    json["distance_rounds"] = distance->rounds;
    if (const auto& interval = result.interval) {
      const auto [lower, upper] = distance_bounds(*interval, record.run.instance.array->size());
      json["distance_interval"] = {{"lower", lower}, {"upper", upper}};
    }
  }
}

Json file_json(const std::string& path, std::uint64_t fingerprint) {
  return {{"path", path}, {"fingerprint", fmt::format("{:016x}", fingerprint)}};
}

void add_program_files(Json& json, const char* key, const SharedProgram& program) {
  if (!program) return;
  for (const Program::File& file : program->files())
    json[key].push_back(file_json(file.path, file.fingerprint));
}

/// Those that are no field of the record already.
void add_metrics(Json& json) {
  const Outcome outcome = outcome_of(json);
  Json metrics = Json::object();
  for (const auto& [name, of_run] : named_metrics()) {
    const std::optional<double>& value = outcome.*of_run;
    if (value && std::isfinite(*value) && !json.contains(name)) metrics[name] = *value;
  }
  json["metrics"] = std::move(metrics);
}

void add_provenance(Json& json, const Record& record) {
  json["build"] = build_info().id;
  if (record.limits) json["limits"] = limits_json(*record.limits);
  for (const std::string& path : paths_in(record.run.instance.description)) {
    KnownFiles& files = *record.run.files;
    Json file = file_json(path, files.fingerprint(path).hash);
    const std::string& modified = files.stamp(path).modified;
    if (files.fingerprint(path).sampled && !modified.empty()) file["modified"] = modified;
    if (const std::string whole = files.whole_hash(path); !whole.empty()) file["xxh3"] = whole;
    json["files"].push_back(std::move(file));
  }
  add_program_files(json, "files", record.run.generator);
  add_program_files(json, "algorithm_files", record.run.method.program);
  if (record.pages)
    json["pages"] = {{"touched", record.pages->touched}, {"total", record.pages->total}};
  if (record.run.failure) return;
  if (const detail::Reading* reading = detail::reading_of(*record.run.instance.array)) {
    json["reading"] = {{"column", reading->column > 0 ? Json(reading->column) : Json()},
                       {"first", reading->first},
                       {"skipped", reading->gaps.size()}};
  }
}

}  // namespace

std::optional<double> Record::error() const {
  if (status != Status::ok || !truth) return std::nullopt;
  const Index size = std::max<Index>(run.instance.array->size(), 1);
  return (result.estimate - truth->lis) / static_cast<double>(size);
}

std::pair<double, double> distance_bounds(const Interval& interval, Index n) {
  const auto size = static_cast<double>(n);
  const double unit = std::max(size, 1.0);
  return {(size - interval.upper) / unit, (size - interval.lower) / unit};
}

Json record_json(const Record& record) {
  const Run& run = record.run;
  const Result& result = record.result;
  Json json = {{"schema", schema_version}, {"id", run_id(run)}};
  if (!run.cell.empty()) json["cell"] = run.cell;
  add_status(json, record);
  json["trial"] = run.trial;
  json["seed"] = run.seed;
  json["instance"] = settings_json(with_label(run.instance.description, run.instance_label));
  json["algorithm"] = settings_json(run.method.description());
  if (run.method.question.is_default) json["auto"] = true;
  if (const Order order = run.method.question.order; order != Order::non_decreasing) {
    json["order"] = detail::order_name(order);
  }
  const detail::Coverage theorem = run.method.theorem();
  json["theorem"] = {{"covers", theorem.covers}, {"note", theorem.note}};
  json["estimate"] = record.status == Status::ok ? length_json(result.estimate) : Json();
  json["truth"] = nullptr;
  if (const auto& truth = record.truth) {
    json["truth"] = {{"lis", length_json(truth->lis)}, {"source", truth->source}};
  }
  const std::optional<double> error = record.error();
  json["error"] = error ? Json(*error) : Json();
  json["queries"] = result.queries;
  if (result.ranked) json["ranked"] = true;
  json["seconds"] = result.seconds;
  // What a program holds is not seen.
  if (record.status == Status::ok && !run.method.program) json["memory"] = result.memory;
  add_bounds(json, record);
  Json& levels = json["recursion"]["levels"] = Json::array();
  for (const LevelStatistics& level : result.levels) levels.push_back(level_json(level));
  add_metrics(json);
  add_provenance(json, record);
  return json;
}

Json length_json(double length) {
  return length == std::floor(length) ? Json(std::llround(length)) : Json(length);
}

Json limits_json(const Limits& limits) {
  return {
      {"queries", limits.queries}, {"seconds", limits.seconds}, {"memory_mb", limits.memory_mb}};
}

void require_known_schema(const Json& stored) {
  const auto schema = stored.at("schema").get<std::int64_t>();
  if (schema == schema_version) return;
  throw InputError(
      fmt::format("its schema is {}, and this version reads {}", schema, schema_version));
}

}  // namespace sublis::experiments
