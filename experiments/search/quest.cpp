#include "search/quest.hpp"

#include <nlohmann/json.hpp>

#include "store/record.hpp"
#include "sweep/run.hpp"

namespace sublis::experiments {

Index affordable_length(const Quest& quest) {
  constexpr double headroom = 32;  // A forecast may be that of an easy array.
  Index n = Index{1} << 44;
  for (; n > least_search_length; n /= 2) {
    const detail::Forecast forecast = plan_method(quest.algorithm, n).plan->forecast;
    if (!forecast.refusal && forecast.queries * headroom <= quest.limits.queries) break;
  }
  return n;
}

Json quest_json(const Quest& quest) {
  return {{"algorithm", settings_json(plan_method(quest.algorithm, quest.n).description())},
          {"objective", quest.objective},
          {"strategy", quest.strategy},
          {"seed", quest.seed},
          {"n", quest.n},
          {"depth", quest.depth},
          {"limits", limits_json(quest.limits)}};
}

}  // namespace sublis::experiments
