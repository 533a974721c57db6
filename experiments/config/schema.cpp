#include "config/schema.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "config/entry_keys.hpp"
#include "config/exhibits.hpp"
#include "config/keys.hpp"
#include "config/range.hpp"
#include "config/registries.hpp"

namespace sublis::experiments {
namespace {

using detail::Parameter;
using detail::ParameterType;

/// A decimal, or one to the power of another.
constexpr const char* number_pattern =
    R"((-?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?(\^(?=.)|$)){1,2})";

Json reference(const std::string& name) { return {{"$ref", "#/definitions/" + name}}; }

Json list_of(const Json& item) { return {{"type", "array"}, {"minItems", 1}, {"items", item}}; }

Json one_or_list(const Json& item) { return {{"anyOf", Json::array({item, list_of(item)})}}; }

/// A pattern cannot compare numbers, but it can list the powers of two that are not above `max`.
std::string integer_pattern(double max) {
  const int top = std::ilogb(max);
  const std::string lower = top < 10 ? "" : fmt::format("[0-{}]?[0-9]|", top / 10 - 1);
  const std::string last = top < 10 ? "0?" : std::to_string(top / 10);
  return fmt::format(R"(^(2\^({}{}[0-{}])|(?!2\^[0-9]+$){})$)", lower, last, top % 10,
                     number_pattern);
}

Json number_schema(const Parameter& key) {
  const bool whole = key.type == ParameterType::integer;
  const auto bound = [&](double value) { return whole ? Json(std::llround(value)) : Json(value); };
  // Each keyword applies to values of its own type alone.
  Json schema = {{"type", Json::array({whole ? "integer" : "number", "string"})},
                 {"pattern", fmt::format("^{}$", number_pattern)}};
  const double widest = whole ? 0x1p53 - 1 : std::numeric_limits<double>::max();
  if (whole || std::fabs(key.min) < widest) schema["minimum"] = bound(std::max(key.min, -widest));
  if (whole || std::fabs(key.max) < widest) schema["maximum"] = bound(std::min(key.max, widest));
  if (whole) schema["pattern"] = integer_pattern(std::min(key.max, widest));
  return schema;
}

Json value_schema(const Parameter& key) {
  switch (key.type) {
    case ParameterType::flag:
      return {{"enum", Json::array({true, false, "true", "false"})}};
    case ParameterType::choice:
      return {{"enum", key.choices}};
    case ParameterType::text:
      return {{"type", Json::array({"string", "number", "boolean"})}};
    case ParameterType::instance:  // Only a whole entry has a label, or is a program.
      return {{"allOf", Json::array({reference("instance")})},
              {"propertyNames", {{"not", {{"enum", Json::array({"label", "command"})}}}}}};
    case ParameterType::object:
      return {{"type", "object"}};
    default:
      return number_schema(key);
  }
}

Json axis_schema(const Parameter& key) {
  Json value = value_schema(key);
  if (key.type == ParameterType::integer || key.type == ParameterType::real) {
    value = {{"anyOf", Json::array({value, reference("range")})}};
  }
  return one_or_list(value);
}

Json described(const Parameter& key, const Json& schema) {
  Json json = {{"description", key.help}};
  if (!key.derived.empty()) json["description"] = key.help + " (default: " + key.derived + ")";
  if (key.fallback) json["default"] = settings_json({{"value", *key.fallback}}).front();
  json.update(schema);
  return json;
}

Json object_schema(std::span<const Parameter> keys, Json (*value)(const Parameter&)) {
  Json schema = {{"type", "object"}, {"additionalProperties", false}};
  for (const Parameter& key : keys) {
    schema["properties"][key.name] = described(key, value(key));
    // A nested instance may take its length from the one around it.
    if (!key.fallback && key.derived.empty() && key.name != "n") {
      schema["required"].push_back(key.name);
    }
  }
  return schema;
}

Json listed_label_is_zipped() {
  const Json group = {{"type", "array"}, {"contains", {{"const", "label"}}}};
  const Json zip = {{"anyOf", Json::array({group, {{"contains", group}}})}};
  return {
      {"if",
       {{"properties", {{"label", {{"type", "array"}}}}}, {"required", Json::array({"label"})}}},
      {"then", {{"properties", {{"zip", zip}}}, {"required", Json::array({"zip"})}}}};
}

/// Builds the schema of "instances" or "algorithms", in which the first key selects the others.
class EntrySchema {
 public:
  EntrySchema(std::vector<Parameter> common, Json& definitions)
      : common_(std::move(common)), definitions_(definitions) {
    schema_ = object_schema(common_, axis_schema);
    schema_.erase("additionalProperties");
    schema_["properties"]["zip"] = reference("zip");
    schema_["properties"]["label"] = described(label_key(), one_or_list({{"type", "string"}}));
    schema_["allOf"].push_back(listed_label_is_zipped());
  }

  /// Where the selecting key is an axis, the entry must suit each of its values.
  void add(const std::string& name, const std::vector<Parameter>& keys) {
    Json then = object_schema(keys, axis_schema);
    for (const Parameter& key : keys) {
      then["properties"][key.name] = shared(name, key.name, then["properties"][key.name]);
    }
    for (const auto& item : schema_["properties"].items()) then["properties"][item.key()] = true;
    const Json own = {{"const", name}};
    const Json selected = {{"anyOf", Json::array({own, {{"type", "array"}, {"contains", own}}})}};
    const std::string& selector = common_.front().name;
    const Json test = {{"properties", {{selector, selected}}},
                       {"required", Json::array({selector})}};
    schema_["allOf"].push_back({{"if", test}, {"then", then}});
  }

  [[nodiscard]] const Json& schema() const { return schema_; }

 private:
  /// A reference to `schema`. Declarations that are equal are defined once.
  Json shared(const std::string& owner, const std::string& key, const Json& schema) {
    for (const auto& item : definitions_.items()) {
      if (item.key().ends_with("." + key) && item.value() == schema) return reference(item.key());
    }
    definitions_[owner + "." + key] = schema;
    return reference(owner + "." + key);
  }

  std::vector<Parameter> common_;
  Json& definitions_;
  Json schema_;
};

void define_entries(Json& definitions) {
  EntrySchema instance({instance_keys().front(), label_key()}, definitions);
  for (const auto& one : known_generators()) instance.add(one.name, one.parameters);
  definitions["instance"] = instance.schema();

  std::vector<Parameter> common = question_keys();
  common.insert(common.begin(), {algorithm_keys().front(), label_key()});
  EntrySchema algorithm(common, definitions);
  for (const auto& one : known_algorithms()) algorithm.add(one.name, one.parameters);
  algorithm.add("auto", known_algorithm("guided").parameters);
  definitions["algorithm"] = algorithm.schema();
}

Json pattern_schema() {
  Json condition = one_or_list({{"type", Json::array({"string", "number", "boolean"})}});
  condition["anyOf"].emplace_back(object_schema(bound_keys(), value_schema))["minProperties"] = 1;
  Json names = Json::array();
  for (const auto* keys : {&instance_keys(), &algorithm_keys()}) {
    for (const Parameter& key : *keys) {
      if (std::count(names.begin(), names.end(), key.name) == 0) names.push_back(key.name);
    }
  }
  const Json name = {{"anyOf", Json::array({{{"enum", names}}, {{"pattern", "\\."}}})}};
  return {{"type", "object"}, {"propertyNames", name}, {"additionalProperties", condition}};
}

Json claim_schema(std::span<const Parameter> keys) {
  Json claim = object_schema(keys, value_schema);
  for (const char* key : {"where", "beats"}) claim["properties"][key] = reference("pattern");
  // A tier is a patch, in which null removes a key.
  Json tier = {{"type", "object"}, {"additionalProperties", false}};
  for (const auto& item : claim["properties"].items()) {
    if (item.key() == "name") continue;
    const Json value =
        item.key() == "where" || item.key() == "beats" ? Json{{"type", "object"}} : item.value();
    tier["properties"][item.key()] = {{"anyOf", Json::array({value, {{"type", "null"}}})}};
  }
  claim["properties"]["tiers"] = {{"type", "object"}, {"additionalProperties", tier}};
  return claim;
}

Json exhibit_schema(const Exhibit& exhibit) {
  std::vector<Parameter> keys = exhibit.names;
  keys.insert(keys.end(), exhibit.values.begin(), exhibit.values.end());
  Json schema = object_schema(keys, [](const Parameter& key) {
    return key.type == ParameterType::text ? one_or_list(reference("key")) : value_schema(key);
  });
  for (const Parameter& key : exhibit.labels) {
    Json& label = schema["properties"][key.name] = one_or_list({{"type", "string"}});
    label["description"] = key.help;
  }
  schema["properties"]["name"] = {
      {"description", "of its files"}, {"type", "string"}, {"pattern", "^[A-Za-z0-9_-]{1,100}$"}};
  schema["properties"]["where"] = reference("pattern");
  schema["required"].push_back("name");
  return schema;
}

/// A parameter or a metric. The lists are there for an editor to complete from.
Json key_schema() {
  const ExhibitWords& words = exhibit_words();
  return {{"description",
           fmt::format("a metric may end in one of: .{}", fmt::join(words.statistics, " ."))},
          {"anyOf", Json::array({{{"enum", words.metrics}},
                                 {{"enum", words.keys}},
                                 {{"enum", words.exponents}},
                                 {{"type", "string"}}})}};
}

}  // namespace

Json config_schema(std::span<const Parameter> claim_keys) {
  const Json ranges = Json::array(
      {object_schema(geometric_keys(), value_schema), object_schema(linear_keys(), value_schema)});
  Json definitions = {{"range", {{"anyOf", ranges}}},
                      {"zip", one_or_list({{"type", "array"},
                                           {"minItems", 2},
                                           {"uniqueItems", true},
                                           {"items", {{"type", "string"}}}})},
                      {"pattern", pattern_schema()},
                      {"claim", claim_schema(claim_keys)},
                      {"key", key_schema()}};
  define_entries(definitions);

  Json schema = {{"$schema", "http://json-schema.org/draft-07/schema#"},
                 {"title", "sublis config"}};
  schema.update(object_schema(config_keys(), value_schema));
  Json& keys = schema["properties"];
  keys["instances"] = list_of(reference("instance"));
  keys["algorithms"] = list_of(reference("algorithm"));
  keys["exclude"] = {{"type", "array"}, {"items", reference("pattern")}};
  keys["limits"] = object_schema(limit_keys(), value_schema);
  keys["claims"] = {{"type", "array"}, {"items", reference("claim")}};
  for (const Exhibit* exhibit : {&figure_exhibit(), &table_exhibit()}) {
    keys[exhibit->section] = {{"type", "array"}, {"items", exhibit_schema(*exhibit)}};
  }
  schema["required"] = Json::array({"instances", "algorithms"});
  schema["definitions"] = std::move(definitions);
  return schema;
}

}  // namespace sublis::experiments
