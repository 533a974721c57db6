#include "sweep/run.hpp"

#include "config/description.hpp"
#include "config/registries.hpp"
#include "config/retired.hpp"
#include "metrics/outcome.hpp"
#include "sweep/paths.hpp"

namespace sublis::experiments {

Settings Method::description() const {
  Settings described = with_label({{"name", plan->algorithm->name}}, label);
  for (const auto& entry : plan->parameters.entries()) described.set(entry.name, entry.value);
  return described;
}

double Method::tolerance() const {
  return plan->parameters.contains("delta") ? plan->parameters.real("delta") : usual_tolerance;
}

detail::Coverage Method::theorem() const {
  if (!question.certify || !plan->forecast.theorem.covers) return plan->forecast.theorem;
  return {false, "certify may replace the estimate by one of the practical preset"};
}

Method plan_method(const Settings& given, Index n, const Question& question, const Site& site) {
  if (!given.contains("name")) {
    throw detail::ParameterError("name",
                                 "is required; " + detail::suggestion("", known_algorithm_names()));
  }
  Settings overrides = without_key(without_key(given, "name"), "label");
  for (const std::string_view key : Question::keys) overrides = without_key(overrides, key);
  for (const detail::Parameter& key : retired_keys()) overrides = without_key(overrides, key.name);
  detail::Plan plan = known_plan(given.text("name"), overrides, n);
  if (question.is_default && !plan.is_default) plan = detail::as_default(std::move(plan));
  Question asked = question.overridden_by(given);
  asked.is_default = plan.is_default;
  Method method{std::make_shared<const detail::Plan>(std::move(plan)), label_of(given),
                asked.settled()};
  if (const detail::Algorithm& algorithm = *method.plan->algorithm;
      algorithm.name == command_name) {
    method.program =
        std::make_shared<const Program>(detail::checked(algorithm.parameters, overrides), site);
  }
  return method;
}

void require_runnable(const Method& method) {
  if (const auto& refusal = method.plan->forecast.refusal) throw InputError(*refusal);
  if (method.question.certify) detail::require_certifiable(*method.plan);
}

Method make_method(const Settings& given, Index n, const Question& question, const Site& site) {
  Method method = plan_method(given, n, question, site);
  require_runnable(method);
  return method;
}

void Run::require_unchanged_files() const {
  for (const std::string& path : paths_in(instance.description)) files->require_unchanged(path);
  for (const SharedProgram& program : {generator, method.program}) {
    if (program) program->require_unchanged();
  }
}

std::vector<std::filesystem::path> input_files(const Settings& instance,
                                               const std::vector<SharedProgram>& programs) {
  const std::vector<std::string> arrays = paths_in(instance);
  std::vector<std::filesystem::path> files(arrays.begin(), arrays.end());
  for (const SharedProgram& program : programs) {
    if (!program) continue;
    for (const Program::File& file : program->files()) files.push_back(file.path);
  }
  return files;
}

}  // namespace sublis::experiments
