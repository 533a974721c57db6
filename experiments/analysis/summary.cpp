#include "analysis/summary.hpp"

#include <nlohmann/json.hpp>

#include "analysis/binomial.hpp"
#include "store/manifest.hpp"

namespace sublis::experiments {
namespace {

constexpr double summary_confidence = 0.95;

Json spread_json(const std::optional<Spread>& spread) {
  if (!spread) return nullptr;
  return {{"count", spread->count}, {"mean", spread->mean},     {"sd", spread->sd},
          {"rms", spread->rms},     {"min", spread->min},       {"q05", spread->q05},
          {"q25", spread->q25},     {"median", spread->median}, {"q75", spread->q75},
          {"q95", spread->q95},     {"max", spread->max}};
}

/// The runs whose `metric` is 1. A run that was stopped is not among them.
Json rate_json(std::span<const Outcome> outcomes, Metric metric) {
  Rate rate{.runs = std::ssize(outcomes)};
  for (const Outcome& outcome : outcomes) {
    if (outcome.status != Status::ok) continue;
    const std::optional<double>& value = outcome.*metric;
    if (!value) return nullptr;
    if (*value == 1) ++rate.count;
  }
  if (rate.runs == 0) return nullptr;
  const double risk = (1 - summary_confidence) / 2;
  return {{"count", rate.count},       {"runs", rate.runs},
          {"rate", rate.share()},      {"lower", rate.lower(risk)},
          {"upper", rate.upper(risk)}, {"confidence", summary_confidence}};
}

/// Adds "runs" and "status", given the number of runs that have each status.
template <class Count>
void add_run_counts(Json& json, const Count& count) {
  const std::int64_t ok = count(Status::ok);
  const std::int64_t limit = count(Status::limit);
  const std::int64_t error = count(Status::error);
  json["runs"] = ok + limit + error;
  json["status"] = {{"ok", ok}, {"limit", limit}, {"error", error}};
}

void add_spreads(Json& json, std::span<const Outcome> outcomes) {
  const std::optional<Spread> error = spread_of(outcomes, &Outcome::error);
  json["bias"] = error ? Json(error->mean) : Json();
  json["rms_error"] = error ? Json(error->rms) : Json();
  json["estimate"] = spread_json(spread_of(outcomes, &Outcome::estimate));
  json["error"] = spread_json(error);
  json["abs_error"] = spread_json(spread_of(outcomes, &Outcome::abs_error));
  json["relative_error"] = spread_json(spread_of(outcomes, &Outcome::relative_error));
  json["queries"] = spread_json(spread_of(outcomes, &Outcome::queries));
  json["seconds"] = spread_json(spread_of(outcomes, &Outcome::seconds));
  json["memory"] = spread_json(spread_of(outcomes, &Outcome::memory));
  json["distance"] = spread_json(spread_of(outcomes, &Outcome::distance));
  json["distance_ratio"] = spread_json(spread_of(outcomes, &Outcome::distance_ratio));
  json["interval_width"] = spread_json(spread_of(outcomes, &Outcome::interval_width));
  json["interval_queries"] = spread_json(spread_of(outcomes, &Outcome::interval_queries));
  json["total_queries"] = spread_json(spread_of(outcomes, &Outcome::total_queries));
}

void add_rates(Json& json, const Method& method, std::span<const Outcome> outcomes) {
  json["tolerance"] =
      method.plan->algorithm->name == "distance" ? Json() : Json(method.tolerance());
  json["success"] = rate_json(outcomes, &Outcome::success);
  const Question& asked = method.question;
  json["coverage"] = asked.interval ? rate_json(outcomes, &Outcome::coverage) : Json();
  json["certified"] = asked.needs_proof() ? rate_json(outcomes, &Outcome::certified) : Json();
}

/// Before it was rounded down to fit the shape. The real length, if the config gives none.
Index asked_length(const Subject& subject) {
  const Setting* asked = subject.choice->given.values.find("n");
  if (asked == nullptr) return subject.size;
  return std::get<Index>(detail::checked({.type = detail::ParameterType::integer}, *asked).value());
}

Json model_json(const GrowthModel& model) {
  return {{"coefficient", model.coefficient},
          {"exponent", model.exponent},
          {"lower", model.lower},
          {"upper", model.upper},
          {"residual", model.residual},
          {"misfit", model.misfit},
          {"poor", model.poor}};
}

Json fit_json(const Series& series, const std::vector<GrowthPoint>& points) {
  const auto ids = [](const std::vector<CellOutcomes>& members) {
    Json list = Json::array();
    for (const CellOutcomes& member : members) list.push_back(member.cell->id);
    return list;
  };
  Json json = {{"instance", settings_json(series.instance)},
               {"algorithm", settings_json(series.algorithm)},
               {"cells", ids(series.usable)},
               {"left_out", ids(series.left_out)},
               {"runs", points.size()},
               {"confidence", summary_confidence}};
  if (series.along == Along::delta) {
    json["power"] = model_json(fit_power(points, summary_confidence));
    return json;
  }
  const Growth growth = fit_growth(points, summary_confidence);
  json["polylog"] = model_json(growth.polylog);
  json["power"] = model_json(growth.power);
  json["better"] = growth.better;
  return json;
}

}  // namespace

void Summary::add(const Json& record) {
  Gathered& cell = by_cell_[record.at("cell").get<std::string>()];
  if (cell.outcomes.emplace_back(outcome_of(record)).status == Status::ok) {
    cell.recursion.add(record.at("recursion").at("levels"));
  }
  if (const Json& truth = record.at("truth"); truth.is_object()) {
    cell.truth_source = truth.at("source").get<std::string>();
  }
}

const Summary::Gathered& Summary::gathered(const Cell& cell) const {
  static const Gathered nothing{};
  const auto found = by_cell_.find(cell.id);
  return found == by_cell_.end() ? nothing : found->second;
}

std::span<const Outcome> Summary::outcomes(const Cell& cell) const {
  return gathered(cell).outcomes;
}

std::int64_t Summary::count(const Sweep& sweep, Status status) const {
  std::int64_t total = 0;
  for (const Cell& cell : sweep.cells()) total += count_status(outcomes(cell), status);
  return total;
}

std::int64_t Summary::missing(const Sweep& sweep) const {
  std::int64_t lacking = sweep.run_count();
  for (const Cell& cell : sweep.cells()) lacking -= std::ssize(outcomes(cell));
  return lacking;
}

Json Summary::cell_summary(const Cell& cell) const {
  const Gathered& runs = gathered(cell);
  Json json = cell_json(cell);
  json["asked_n"] = asked_length(*cell.subject);
  add_run_counts(json, [&](Status status) { return count_status(runs.outcomes, status); });
  json["truth_source"] = runs.truth_source.empty() ? Json() : Json(runs.truth_source);
  add_spreads(json, runs.outcomes);
  add_rates(json, cell.method, runs.outcomes);
  json["recursion"]["levels"] = runs.recursion.means();
  return json;
}

Json Summary::fits(const Sweep& sweep, Along along) const {
  std::vector<CellOutcomes> cells;
  for (const Cell& cell : sweep.cells()) cells.push_back({&cell, outcomes(cell)});
  Json list = Json::array();
  for (const Series& series : series_of(cells, along)) {
    if (const auto points = series.points()) list.push_back(fit_json(series, *points));
  }
  return list;
}

CellDocument Summary::document(const Sweep& sweep) const {
  const auto head = [this, &sweep] {
    Json json = {{"schema", schema_version}, {"name", sweep.config().name}};
    add_run_counts(json, [&](Status status) { return count(sweep, status); });
    json["fits"] = fits(sweep, Along::n);
    json["delta_fits"] = fits(sweep, Along::delta);
    return json;
  };
  const auto cell = [this, &sweep](std::size_t k) { return cell_summary(sweep.cells()[k]); };
  return {.head = head, .cell_count = sweep.cells().size(), .cell = cell};
}

}  // namespace sublis::experiments
