#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>

#include "analysis/claim.hpp"
#include "analysis/rivals.hpp"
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

ClaimForm form_of(const Json& given, const Settings& values, const ClaimMetric& metric) {
  std::string chosen;
  for (const std::string key : {"beats", "statistic", "quantile"}) {
    if (!given.contains(key)) continue;
    if (!chosen.empty()) throw ParameterError(key, "does not go with " + chosen);
    chosen = key;
  }
  if (chosen.empty())
    return metric.kind == MetricKind::exponent ? ClaimForm::exponent : ClaimForm::runs;
  if (metric.kind == MetricKind::exponent)
    throw ParameterError(chosen, "does not apply to an exponent");
  if (metric.kind == MetricKind::yes_or_no) {
    throw ParameterError(chosen, metric.name + " is 0 or 1; give a rate as 'probability'");
  }
  if (chosen == "beats") return ClaimForm::contest;
  if (values.contains("probability"))
    throw ParameterError("probability", "does not go with " + chosen + "; use confidence");
  return chosen == "statistic" && values.text(chosen) == "mean" ? ClaimForm::mean
                                                                : ClaimForm::quantile;
}

void set_statistic(Claim& claim, const Settings& values) {
  if (values.contains("cap")) {
    if (claim.form != ClaimForm::mean) throw ParameterError("cap", "is only for a mean");
    claim.cap = values.real("cap");
    if (std::max(std::fabs(claim.at_least.value_or(0)), std::fabs(claim.at_most.value_or(0))) >=
        *claim.cap) {
      throw ParameterError("cap", "must be larger than the bounds");
    }
  } else if (claim.form == ClaimForm::mean && claim.at_most && std::isinf(claim.metric->most)) {
    throw ParameterError("cap", "is required, since one rare, huge value of " + claim.metric->name +
                                    " could undo any mean; give one that no run can exceed");
  }
  if (claim.form != ClaimForm::quantile) return;
  claim.quantile = values.contains("quantile") ? values.real("quantile") : 0.5;
  if (*claim.quantile <= 0 || *claim.quantile >= 1) {
    throw ParameterError("quantile", "must lie between 0 and 1; leave it out to require every run");
  }
  if (claim.at_least && claim.at_most) {
    throw ParameterError("at_least",
                         "a quantile takes one bound; make a second claim for the other");
  }
  // The q-quantile is at most b if a run is with the chance q, and at least a if with 1 - q.
  claim.probability = claim.at_most ? *claim.quantile : 1 - *claim.quantile;
}

void set_claim_bounds(Claim& claim, const Settings& values) {
  if (values.contains("factor")) throw ParameterError("factor", "is only for a claim with 'beats'");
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

/// The cells that match the claim's pattern `key`. Notes the values that none of them has; or, if
/// there is no such cell, those that no cell at all has.
std::vector<const Cell*> cells_of_pattern(Claim& claim, const Json& given, const std::string& key,
                                          const Sweep& sweep, CellIndex& index) {
  const Json pattern = given.value(key, Json::object());
  std::set<const Cell*> cells;
  index.for_each_match(Pattern(pattern, key),
                       [&](std::size_t place) { cells.insert(&sweep.cells()[place]); });
  for (const auto& item : pattern.items()) {
    for (const Json& value : item.value().is_array() ? item.value() : Json::array({item.value()})) {
      Json narrowed = cells.empty() ? Json::object() : pattern;
      narrowed[item.key()] = value;
      bool met = false;
      index.for_each_match(Pattern(narrowed, key), [&](std::size_t /*place*/) { met = true; });
      if (!met) claim.absent.push_back(item.key() + "=" + json_line(value));
    }
  }
  return {cells.begin(), cells.end()};
}

std::set<std::string> keys_in(const Pattern& pattern) {
  std::set<std::string> keys;
  for (const Condition& condition : pattern.conditions()) keys.insert(condition.key.name);
  return keys;
}

void set_contest(Claim& claim, const Settings& values, const Json& given,
                 const std::vector<const Cell*>& rivals) {
  const Json& beats = given.at("beats");
  if (!claim.metric->less_is_better) {
    throw ParameterError("beats",
                         "needs a metric of which less is better, such as abs_error or queries");
  }
  for (const char* key : {"at_least", "at_most"}) {
    if (values.contains(key)) throw ParameterError(key, "does not go with beats; use factor");
  }
  if (beats.empty()) throw ParameterError("beats", R"(must be like {"name": "basic"})");
  claim.factor = values.contains("factor") ? values.real("factor") : 1;
  claim.probability = claim.probability.value_or(0.5);
  for (const auto& item : beats.items()) {
    const Json& value = item.value();
    claim.rival += (claim.rival.empty() ? "" : " ") + item.key() + "=" +
                   (value.is_string() ? value.get<std::string>() : json_line(value));
  }
  const std::set<std::string> named = keys_in(Pattern(beats, "beats"));
  const std::set<std::string> chosen =
      keys_in(Pattern(given.value("where", Json::object()), "where"));
  const bool both = std::erase_if(claim.cells, [&](const Cell* cell) {
                      return std::ranges::binary_search(rivals, cell);
                    }) > 0;
  // A cell that "where" picks by such a key is meant to be judged, and must not be let off.
  if (both && (claim.cells.empty() || std::ranges::any_of(named, [&](const std::string& key) {
                 return chosen.contains(key);
               }))) {
    throw ParameterError("beats",
                         "matches a cell that is to be judged, and no cell can beat itself");
  }
  claim.matches = match_rivals(claim.cells, rivals, named);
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
  const Settings values = checked_keys(given, claim_keys(), {"where", "beats", "tiers"});
  Claim claim{
      .name = values.text("name"),
      .metric = &*std::ranges::find(claim_metrics(), values.text("metric"), &ClaimMetric::name),
      .trials = values.contains("trials") ? values.integer("trials") : sweep.config().trials};
  claim.form = form_of(given, values, *claim.metric);
  if (claim.form != ClaimForm::contest) set_claim_bounds(claim, values);
  set_claim_odds(claim, values);
  set_statistic(claim, values);
  claim.cells = cells_of_pattern(claim, given, "where", sweep, index);
  if (claim.form == ClaimForm::contest) {
    set_contest(claim, values, given, cells_of_pattern(claim, given, "beats", sweep, index));
  }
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
       .help = "the chance that a run is within the bounds, or beats its rival",
       .min = 0,
       .max = 1,
       .derived = "every run must be; with beats, 0.5"},
      {.name = "statistic",
       .type = Type::choice,
       .help = "bound this, and not each run",
       .choices = {"mean", "median"},
       .derived = "none"},
      {.name = "quantile",
       .help = "bound this quantile, and not each run",
       .min = 0,
       .max = 1,
       .derived = "none"},
      {.name = "cap",
       .help = "for a mean: a size that no run's value can exceed",
       .min = 0,
       .derived = "the most that the metric can be"},
      {.name = "factor",
       .help = "with beats: the rival's metric must be so many times as large",
       .min = 1,
       .derived = "1"},
      {.name = "confidence",
       .help = "1 less the risk that a false claim passes",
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
