#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "analysis/claim.hpp"
#include "config/keys.hpp"
#include "sweep/cell_index.hpp"

namespace sublis::experiments {
namespace {

using detail::ParameterError;

std::vector<std::string> metric_names() {
  std::vector<std::string> names;
  for (const ClaimMetric& metric : claim_metrics()) names.push_back(metric.name);
  return names;
}

void set_claim_bounds(Claim& claim, const Settings& values) {
  const MetricKind kind = claim.metric->kind;
  const auto bound = [&](const char* key) -> std::optional<double> {
    if (!values.contains(key)) return std::nullopt;
    const double value = values.real(key);
    if (kind == MetricKind::yes_or_no && value != 0 && value != 1) {
      throw ParameterError(key, claim.metric->name + " is 0 or 1; give a rate as 'probability'");
    }
    return value;
  };
  claim.at_least = bound("at_least");
  claim.at_most = bound("at_most");
  if (claim.at_least && claim.at_most && *claim.at_least > *claim.at_most) {
    throw ParameterError("at_least", "must not be above at_most");
  }
  if (claim.at_least || claim.at_most) return;
  if (kind == MetricKind::yes_or_no) {
    claim.at_least = 1;
  } else if (kind == MetricKind::paper_bound) {
    claim.at_most = 1;
  } else {
    throw ParameterError("at_most", "is required, unless there is an at_least");
  }
}

void set_claim_odds(Claim& claim, const Settings& values) {
  claim.confidence = values.real("confidence");
  if (claim.confidence == 1) throw ParameterError("confidence", "must be below 1");
  if (!values.contains("probability")) return;
  claim.probability = values.real("probability");
  if (claim.metric->kind == MetricKind::exponent) {
    throw ParameterError("probability", "does not apply to an exponent; use confidence");
  }
  if (claim.probability == 0) throw ParameterError("probability", "must be above 0");
  if (claim.probability == 1) {
    throw ParameterError("probability", "no trials can show 1; leave it out to require every run");
  }
}

void set_claim_cells(Claim& claim, const Json& where, const Sweep& sweep, CellIndex& index) {
  std::set<std::size_t> places;
  index.for_each_match(Pattern(where, "where"), [&](std::size_t place) { places.insert(place); });
  for (const std::size_t place : places) claim.cells.push_back(&sweep.cells()[place]);
  for (const auto& item : where.items()) {
    for (const Json& value : item.value().is_array() ? item.value() : Json::array({item.value()})) {
      const Pattern alone(Json{{item.key(), value}}, "where");
      if (!index.any_meets(alone.conditions().front())) {
        claim.absent.push_back(item.key() + "=" + json_line(value));
      }
    }
  }
}

void set_bound_terms(Claim& claim, const Settings& values) {
  const bool wanted = claim.metric->kind == MetricKind::paper_bound;
  for (const char* key : {"tau", "delta"}) {
    if (values.contains(key)) {
      if (!wanted)
        throw ParameterError(key, "is only for paper_bound; did you mean it in 'where'?");
      claim.bound_terms.set(key, values.real(key));
    } else if (wanted) {
      for (const Cell* cell : claim.cells) {
        const detail::Plan& plan = *cell->method.plan;
        if (plan.parameters.contains(key)) continue;
        throw ParameterError(
            key, "is required, since a cell of " + plan.algorithm->name + " has none of its own");
      }
    }
  }
}

Claim read_claim(const Json& given, const Sweep& sweep, CellIndex& index) {
  const Settings values = checked_keys(given, claim_keys(), {"where", "tiers"});
  Claim claim{
      .name = values.text("name"),
      .metric = &*std::ranges::find(claim_metrics(), values.text("metric"), &ClaimMetric::name),
      .trials = values.contains("trials") ? values.integer("trials") : sweep.config().trials};
  set_claim_bounds(claim, values);
  set_claim_odds(claim, values);
  set_claim_cells(claim, given.value("where", Json::object()), sweep, index);
  set_bound_terms(claim, values);
  return claim;
}

void add_tier_forms(std::vector<Claim>& claims, const Json& given, const Sweep& sweep,
                    CellIndex& index) {
  const Json tiers = given.value("tiers", Json::object());
  if (!tiers.is_object()) throw ParameterError("tiers", R"(must be like {"quick": {"trials": 5}})");
  for (const auto& tier : tiers.items()) {
    at_path(key_path("tiers", tier.key()), [&] {
      if (tier.key().empty()) throw InputError("a tier must have a name");
      if (!tier.value().is_object()) throw InputError(R"(must be like {"trials": 5})");
      for (const char* key : {"name", "tiers"}) {
        if (tier.value().contains(key)) throw ParameterError(key, "cannot change in a tier");
      }
      Json changed = given;
      changed.merge_patch(tier.value());
      claims.emplace_back(read_claim(changed, sweep, index)).tier = tier.key();
    });
  }
}

}  // namespace

const std::vector<detail::Parameter>& claim_keys() {
  using Type = detail::ParameterType;
  static const std::vector<detail::Parameter> keys = {
      {.name = "name", .type = Type::text, .help = "what the claim is called"},
      {.name = "metric",
       .type = Type::choice,
       .help = "what is bounded",
       .choices = metric_names()},
      {.name = "at_least", .help = "the metric's lower bound", .derived = "none"},
      {.name = "at_most", .help = "the metric's upper bound", .derived = "none"},
      {.name = "probability",
       .help = "the chance that a run is within the bounds",
       .min = 0,
       .max = 1,
       .derived = "every run must be"},
      {.name = "confidence",
       .help = "of the bound on that chance, or of an exponent's interval",
       .min = 0.5,
       .max = 1,
       .fallback = 0.95},
      {.name = "trials",
       .type = Type::integer,
       .help = "judge only so many of each cell's first trials",
       .min = 1,
       .max = max_runs,
       .derived = "all"},
      {.name = "tau", .help = "of paper_bound", .min = 0, .derived = "the algorithm's"},
      {.name = "delta",
       .help = "the additive term of paper_bound, as a share of n",
       .min = 0,
       .derived = "that of the variant's theorem"}};
  return keys;
}

std::vector<Claim> read_claims(const Sweep& sweep) {
  std::vector<Claim> claims;
  std::set<std::string> names;
  CellIndex index(sweep.cells());
  for (const Json& given : sweep.config().document->value("claims", Json::array())) {
    at_path(element_path("claims", names.size()), [&] {
      if (!given.is_object()) throw InputError("must be an object with a name and a metric");
      if (!names.insert(claims.emplace_back(read_claim(given, sweep, index)).name).second) {
        throw ParameterError("name", "an earlier claim has this name");
      }
      add_tier_forms(claims, given, sweep, index);
    });
  }
  return claims;
}

}  // namespace sublis::experiments
