#include "search/quest.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "config/config.hpp"
#include "store/record.hpp"

namespace sublis::experiments {
namespace {

constexpr int largest_sketch = 24;

bool has_firm_lis(const Sketch& sketch, const Instance& instance) {
  if (!instance.lis || !instance.lis->asymptotic) return instance.lis.has_value();
  // `inflate` multiplies asymptotic lengths however rough they are. Around it, `concat` states a
  // length only if its bounds meet.
  const Settings around = {
      {"generator", "concat"}, {"n", instance.array->size()}, {"part1", instance_of(sketch)}};
  return make_instance(around).lis.has_value();
}

}  // namespace

Method Quest::method(Index length) const {
  return plan_method(algorithm, length, {.interval = needs_interval()}, site);
}

Index affordable_length(const Quest& quest) {
  constexpr double headroom = 32;  // A forecast may be that of an easy array.
  Index n = Index{1} << 44;
  for (; n > least_search_length; n /= 2) {
    const detail::Forecast forecast = quest.method(n).plan->forecast;
    if (!forecast.refusal && forecast.queries * headroom <= quest.limits.queries) break;
  }
  return n;
}

std::optional<std::string> objection(const Quest& quest, const Sketch& sketch) {
  if (size_of(sketch) > largest_sketch) {
    return fmt::format("it has {} generators, and a search takes at most {}", size_of(sketch),
                       largest_sketch);
  }
  if (depth_of(sketch) > quest.depth) {
    return fmt::format("its depth is {}, and that of the search {}", depth_of(sketch), quest.depth);
  }
  try {
    const Instance instance = make_instance(instance_of(sketch));
    const Index n = instance.array->size();
    if (n < sketch.length - sketch.length / 8) return "rounding shortens it by more than an eighth";
    if (quest.needs_truth() && n > default_exact_up_to && !has_firm_lis(sketch, instance)) {
      return "its LIS is not known closely, and it is too long to solve";
    }
    return std::nullopt;
  } catch (const InputError& error) {
    return error.what();
  }
}

Json quest_json(const Quest& quest) {
  const Method method = quest.method(quest.n);
  Json json = {{"algorithm", settings_json(method.description())},
               {"objective", quest.objective},
               {"strategy", quest.strategy},
               {"seed", quest.seed},
               {"n", quest.n},
               {"depth", quest.depth},
               {"limits", limits_json(quest.limits)},
               {"starts", Json::array()}};
  for (const Start& start : quest.starts)
    json["starts"].push_back(settings_json(instance_of(start.sketch)));
  if (method.program) json["fingerprint"] = fmt::format("{:016x}", method.program->fingerprint());
  return json;
}

}  // namespace sublis::experiments
