#include "sweep/own_values.hpp"

#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>
#include <tuple>

#include "config/keys.hpp"
#include "config/registries.hpp"

namespace sublis::experiments {
namespace {

void add_dotted(const std::string& name, const Setting& value, Settings& all) {
  if (const auto* nested = std::get_if<Settings>(&value.value())) {
    for (const auto& entry : nested->entries())
      add_dotted(key_path(name, entry.name), entry.value, all);
  } else if (all.contains(name)) {
    throw detail::ParameterError(name, "names two parameters; rename the one with the dot");
  } else {
    all.set(name, value);
  }
}

Settings own_values(const Settings& description) {
  Settings all;
  if (const Setting* own = description.find(own_parameters_key))
    add_dotted(std::string(own_parameters_key), *own, all);
  return all;
}

bool is_text(const Setting& value) { return std::holds_alternative<std::string>(value.value()); }

}  // namespace

Settings texts_in_disguise(const Settings& description) {
  const Settings all = own_values(description);
  Settings disguised;
  for (const auto& [name, value] : all.entries()) {
    if (is_text(value) && Json::accept(detail::to_text(value))) disguised.set(name, value);
  }
  return disguised;
}

void require_distinct_values(std::span<const Cell> cells) {
  std::map<std::tuple<std::string, std::string, std::string>, bool> was_text;
  for (const Cell& cell : cells) {
    for (const Settings* description : {&cell.subject->resolved, &cell.method.plan->parameters}) {
      const Settings all = own_values(*description);
      for (const auto& [name, value] : all.entries()) {
        const std::string text = detail::to_text(value);
        const auto first =
            was_text.try_emplace({description->text("command"), name, text}, is_text(value)).first;
        if (first->second == is_text(value)) continue;
        throw detail::ParameterError(
            name,
            fmt::format(R"(has the values {0} and "{0}", which no table could tell apart)", text));
      }
    }
  }
}

}  // namespace sublis::experiments
