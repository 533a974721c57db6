#include "config/entry_keys.hpp"

#include "config/keys.hpp"
#include "config/question.hpp"
#include "config/registries.hpp"
#include "config/retired.hpp"

namespace sublis::experiments {
namespace {

/// `keys`, whose first is made the choice of an entry of `registry`, and all their parameters.
template <class Registry>
std::vector<detail::Parameter> registry_keys(std::vector<detail::Parameter> keys,
                                             const Registry& registry) {
  keys.front().type = detail::ParameterType::choice;
  for (const auto& entry : registry) {
    keys.front().choices.push_back(entry.name);
    keys.insert(keys.end(), entry.parameters.begin(), entry.parameters.end());
  }
  return keys;
}

}  // namespace

detail::Parameter label_key() {
  return {.name = "label",
          .type = detail::ParameterType::text,
          .help = "names the entry in tables and plots",
          .derived = "none"};
}

const std::vector<detail::Parameter>& instance_keys() {
  static const auto keys = registry_keys(
      {{.name = "generator", .help = "the family of arrays"}, label_key()}, known_generators());
  return keys;
}

std::vector<detail::Parameter> question_keys() {
  std::vector<detail::Parameter> keys;
  keys.reserve(Question::keys.size());
  for (const std::string_view key : Question::keys) keys.push_back(config_key(key));
  return keys;
}

const std::vector<detail::Parameter>& algorithm_keys() {
  static const auto keys = [] {
    std::vector<detail::Parameter> common = question_keys();
    common.insert(common.begin(),
                  {{.name = "name", .help = "the algorithm", .choices = {"auto"}}, label_key()});
    common.insert(common.end(), retired_keys().begin(), retired_keys().end());
    return registry_keys(common, known_algorithms());
  }();
  return keys;
}

}  // namespace sublis::experiments
