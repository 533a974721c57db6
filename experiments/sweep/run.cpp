#include "sweep/run.hpp"

#include "sweep/description.hpp"

namespace sublis::experiments {

Settings Method::description() const {
  Settings described = with_label({{"name", plan->algorithm->name}}, label);
  for (const auto& entry : plan->parameters.entries()) described.set(entry.name, entry.value);
  return described;
}

detail::Coverage Method::theorem() const {
  if (!question.certify || !plan->forecast.theorem.covers) return plan->forecast.theorem;
  return {false, "certify may replace the estimate by one of the practical preset"};
}

Method plan_method(const Settings& given, Index n, const Question& question) {
  if (!given.contains("name")) {
    throw detail::ParameterError(
        "name", "is required; " + detail::suggestion("", detail::algorithm_names()));
  }
  Settings overrides = without_key(without_key(given, "name"), "label");
  for (const std::string_view key : Question::keys) overrides = without_key(overrides, key);
  return {std::make_shared<const detail::Plan>(detail::make_plan(given.text("name"), overrides, n)),
          label_of(given), question.overridden_by(given).settled()};
}

void require_runnable(const Method& method) {
  if (const auto& refusal = method.plan->forecast.refusal) throw InputError(*refusal);
  if (method.question.certify) detail::require_certifiable(*method.plan);
}

Method make_method(const Settings& given, Index n, const Question& question) {
  Method method = plan_method(given, n, question);
  require_runnable(method);
  return method;
}

}  // namespace sublis::experiments
