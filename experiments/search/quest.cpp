#include "search/quest.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "store/record.hpp"

namespace sublis::experiments {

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

Json quest_json(const Quest& quest) {
  const Method method = quest.method(quest.n);
  Json json = {{"algorithm", settings_json(method.description())},
               {"objective", quest.objective},
               {"strategy", quest.strategy},
               {"seed", quest.seed},
               {"n", quest.n},
               {"depth", quest.depth},
               {"limits", limits_json(quest.limits)}};
  if (method.program) json["fingerprint"] = fmt::format("{:016x}", method.program->fingerprint());
  return json;
}

}  // namespace sublis::experiments
