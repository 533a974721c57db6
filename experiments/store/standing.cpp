#include "store/standing.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace sublis::experiments {
namespace {

bool holds_under_limits(const Json& record, Status status, const Limits& limits) {
  const Json& then = record.at("limits");
  const bool cut_short = record.contains("interval") && record.at("interval").contains("limit");
  if (status != Status::ok || cut_short) return then == limits_json(limits);
  auto queries = record.at("queries").get<double>();
  if (record.contains("interval")) queries += record.at("interval").at("queries").get<double>();
  // Not every record has its peak of memory, so each is judged by the limit that it kept.
  return queries <= limits.queries && then.at("memory_mb").get<double>() <= limits.memory_mb &&
         std::min(then.at("seconds").get<double>(), record.at("seconds").get<double>()) <=
             limits.seconds;
}

bool has_the_truth_asked_for(const Json& record, bool solved) {
  const Json& truth = record.at("truth");
  const std::string source = truth.is_null() ? "" : truth.at("source").get<std::string>();
  return source == "closed_form" || (source == "exact") == solved;
}

}  // namespace

std::optional<Standing> standing_in(const Sweep& sweep, const Json& record) {
  const Config& config = sweep.config();
  const Status status = stored_status(record);
  const Cell* cell = sweep.find_cell(record.value("cell", ""));
  const auto trial = record.at("trial").get<std::int64_t>();
  if (cell == nullptr || trial < 0 || trial >= config.trials) return std::nullopt;

  const Subject& subject = *cell->subject;
  if (record.at("seed") != sweep.seed(*cell, trial) ||
      !holds_under_limits(record, status, config.limits) ||
      (status != Status::error &&
       !has_the_truth_asked_for(record, subject.size <= config.exact_up_to))) {
    return std::nullopt;
  }
  return Standing{.number = sweep.run_number(*cell, trial), .status = status};
}

}  // namespace sublis::experiments
