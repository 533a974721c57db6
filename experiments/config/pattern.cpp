#include "config/pattern.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "config/entry_keys.hpp"
#include "config/keys.hpp"

namespace sublis::experiments {
namespace {

using detail::Parameter;

constexpr int max_key_steps = 64;

bool remove_prefix(std::string& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.erase(0, prefix.size());
  return true;
}

const Setting* find_dotted(const Settings& settings, std::string_view key) {
  const std::size_t dot = key.find('.');
  const Setting* head = settings.find(key.substr(0, dot));
  if (head == nullptr || dot == std::string_view::npos) return head;
  const auto* nested = std::get_if<Settings>(&head->value());
  return nested != nullptr ? find_dotted(*nested, key.substr(dot + 1)) : nullptr;
}

using Declarations = std::vector<const Parameter*>;

Declarations declarations_on(bool instance, bool algorithm) {
  Declarations declared;
  for (const auto* keys :
       {instance ? &instance_keys() : nullptr, algorithm ? &algorithm_keys() : nullptr}) {
    if (keys == nullptr) continue;
    for (const Parameter& key : *keys) declared.push_back(&key);
  }
  return declared;
}

/// The declarations of the last step of a dotted key. The steps before it must be nested instances,
/// or lead into a program's own parameters. An unknown key may be a misspelling of one of the
/// further `names`.
Declarations declarations_of(std::string_view key, const Declarations& known,
                             const std::string& path, const std::vector<std::string>& names = {}) {
  const std::size_t dot = key.find('.');
  const std::string_view step = key.substr(0, dot);
  Declarations declared = known;
  std::erase_if(declared, [&](const Parameter* parameter) { return parameter->name != step; });
  if (declared.empty()) {
    std::vector<Parameter> valid(names.size());
    for (std::size_t k = 0; k < names.size(); ++k) valid[k].name = names[k];
    for (const Parameter* parameter : known) {
      if (std::ranges::count(valid, parameter->name, &Parameter::name) == 0)
        valid.push_back(*parameter);
    }
    throw detail::ParameterError(path, "unknown key; " + detail::suggestion(step, valid));
  }
  const bool is_free = declared.front()->type == detail::ParameterType::object;
  const bool nests = is_free || declared.front()->type == detail::ParameterType::instance;
  if (nests == (dot == std::string_view::npos)) {
    throw detail::ParameterError(path, "must lead to one value, as 'n' or 'inner.n' does");
  }
  if (!nests) return declared;
  if (is_free) {
    static const Parameter any_value{.type = detail::ParameterType::text};
    return {&any_value};
  }
  if (std::ranges::count(key, '.') > max_key_steps) {
    throw detail::ParameterError(path, "is nested more deeply than an instance can be");
  }
  return declarations_of(key.substr(dot + 1), declarations_on(true, false), path);
}

/// `value` as a resolved parameter would spell it, so that "2^20" equals 1048576.
std::string resolved_text(const Declarations& declared, const Setting& value,
                          const std::string& path) {
  std::string problem;
  for (const Parameter* parameter : declared) {
    try {
      return detail::to_text(detail::checked(*parameter, value));
    } catch (const detail::ParameterError& error) {
      problem = error.problem();
    }
  }
  throw detail::ParameterError(path, problem);
}

bool is_number(const Setting& value) {
  return std::holds_alternative<std::int64_t>(value.value()) ||
         std::holds_alternative<double>(value.value());
}

Condition::Key key_named(std::string name) {
  const bool of_algorithm = !remove_prefix(name, "instance.");
  const bool of_instance = !of_algorithm || !remove_prefix(name, "algorithm.");
  return {name, of_instance, of_algorithm};
}

Condition parse_condition(const std::string& name, const Json& value, const std::string& path) {
  Condition condition{.key = key_named(name)};
  const Condition::Key& key = condition.key;
  const Declarations declared =
      declarations_of(key.name, declarations_on(key.of_instance, key.of_algorithm), path);

  if (value.empty() && !value.is_null()) throw detail::ParameterError(path, "is empty");
  if (value.is_object()) {
    const Setting given = json_setting(value, path);
    const Settings bounds = at_path(
        path, [&] { return detail::checked(bound_keys(), std::get<Settings>(given.value())); });
    if (bounds.contains("at_least")) condition.at_least = bounds.real("at_least");
    if (bounds.contains("at_most")) condition.at_most = bounds.real("at_most");
    return condition;
  }
  for (const Json& one : value.is_array() ? value : Json::array({value})) {
    condition.values.insert(resolved_text(declared, json_setting(one, path), path));
  }
  return condition;
}

}  // namespace

void require_parameter(const std::string& name, const std::vector<std::string>& others,
                       const std::string& path) {
  const Condition::Key key = key_named(name);
  declarations_of(key.name, declarations_on(key.of_instance, key.of_algorithm), path, others);
}

void Traits::add(const std::string& key, const Settings& given, const Settings& resolved) {
  const Setting* outcome = find_dotted(resolved, key);
  const Setting* written = find_dotted(given, key);
  if (outcome != nullptr) texts.push_back(detail::to_text(*outcome));
  if (outcome == nullptr || !is_number(*outcome)) {
    if (written != nullptr) texts.push_back(detail::to_text(*written));
    return;
  }
  // A length is rounded down to fit its shape, and the user thinks of it as it was written.
  const bool whole = std::holds_alternative<std::int64_t>(outcome->value());
  const Setting number = detail::checked(
      {.type = whole ? detail::ParameterType::integer : detail::ParameterType::real},
      written != nullptr ? *written : *outcome);
  texts.push_back(detail::to_text(number));
  numbers.push_back(Settings{{key, number}}.real(key));
}

bool Condition::holds(const Traits& traits) const {
  const auto listed = [&](const std::string& text) { return values.contains(text); };
  const auto within = [&](double number) { return at_least <= number && number <= at_most; };
  return values.empty() ? std::ranges::any_of(traits.numbers, within)
                        : std::ranges::any_of(traits.texts, listed);
}

Pattern::Pattern(const Json& pattern, std::string path) : path_(std::move(path)) {
  if (!pattern.is_object()) {
    throw detail::ParameterError(path_, R"(must be like {"generator": "f", "levels": [1, 2]})");
  }
  for (const auto& item : pattern.items()) {
    conditions_.push_back(parse_condition(item.key(), item.value(), key_path(path_, item.key())));
  }
}

}  // namespace sublis::experiments
