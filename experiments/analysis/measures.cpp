#include "analysis/measures.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace sublis::experiments {
namespace {

using Reading = std::optional<double>;

Reading logarithm(Reading number) {
  if (!number || !std::isfinite(*number)) return std::nullopt;
  return std::log(std::max(*number, 1.0));
}

Reading missed_truth(const Outcome& run) {
  if (!run.coverage && !run.distance_coverage) return std::nullopt;
  return run.coverage == 0 || run.distance_coverage == 0 ? 1 : 0;
}

}  // namespace

std::span<const Measure> measures() {
  using Kind = Measure::Kind;
  static const std::array<Measure, 10> all = {{
      {"failed", Kind::mishap,
       [](const Outcome& run) -> Reading { return run.status == Status::error ? 1 : 0; }},
      {"stopped", Kind::mishap,
       [](const Outcome& run) -> Reading { return was_stopped(run) ? 1 : 0; }},
      {.name = "false_bounds", .kind = Kind::mishap, .of = missed_truth, .by_chance = true},
      {"abs_error", Kind::share, [](const Outcome& run) { return run.abs_error; }},
      {.name = "estimate",
       .of = [](const Outcome& run) { return run.estimate_share; },
       .applies = [](RunPair runs) { return !runs.before->error || !runs.after->error; },
       .either_way = true},
      {"distance_ratio", Kind::ratio,
       [](const Outcome& run) { return logarithm(run.distance_ratio); },
       [](RunPair runs) { return runs.before->distance.has_value(); }},
      {"interval_width", Kind::share, [](const Outcome& run) { return run.interval_width; }},
      {"total_queries", Kind::ratio,
       [](const Outcome& run) {
         return logarithm(run.total_queries ? run.total_queries : run.queries);
       },
       [](RunPair runs) { return runs.before->total_queries || runs.after->total_queries; }},
      {.name = "queries",
       .kind = Kind::ratio,
       .of = [](const Outcome& run) { return logarithm(run.queries); },
       .is_part = true},
      {.name = "interval_queries",
       .kind = Kind::ratio,
       .of = [](const Outcome& run) { return logarithm(run.interval_queries); },
       .is_part = true},
  }};
  return all;
}

}  // namespace sublis::experiments
