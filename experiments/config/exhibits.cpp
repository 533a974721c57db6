#include "config/exhibits.hpp"

#include <algorithm>
#include <cctype>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "config/keys.hpp"
#include "config/pattern.hpp"
#include "metrics/outcome.hpp"

namespace sublis::experiments {
namespace {

using detail::Parameter;
using detail::ParameterError;
using detail::ParameterType;

Parameter names_key(const char* name, const char* help, bool required = false) {
  return {
      .name = name, .type = ParameterType::text, .help = help, .derived = required ? "" : "none"};
}

Parameter scale_key(const char* name, const std::string& what) {
  return {.name = name,
          .type = ParameterType::choice,
          .help = "the scale of " + what,
          .choices = {"auto", "linear", "log"},
          .fallback = "auto"};
}

Parameter pool_key() { return names_key("pool", "parameters whose runs are meant to be pooled"); }

Parameter label_key(const char* name, const std::string& what) {
  return {
      .name = name, .type = ParameterType::text, .help = "the label of " + what, .derived = "none"};
}

/// From a list, or from one text.
Json label_list(const Json& given, const std::string& key) {
  Json list = given.is_array() ? given : Json::array({given});
  if (list.empty() || !std::ranges::all_of(list, &Json::is_string)) {
    throw ParameterError(key, "must be a text, or a list of them");
  }
  return list;
}

/// From a list, or from names that commas join.
Json name_list(const Json& given, const std::string& key) {
  const Json list = given.is_array() ? given : Json::array({given});
  if (list.empty() || !std::ranges::all_of(list, &Json::is_string)) {
    throw ParameterError(key, "must be a parameter or a metric, or a list of them");
  }
  Json names = Json::array();
  for (const Json& text : list) {
    std::istringstream parts(text.get<std::string>() + ',');
    for (std::string name; std::getline(parts, name, ',');) names.push_back(name);
  }
  return names;
}

void require_known_name(const Exhibit& exhibit, const std::string& name, const std::string& key) {
  const ExhibitWords& words = exhibit_words();
  std::vector<std::string> others = words.keys;
  if (&exhibit == &table_exhibit() && key == "value") {
    others.insert(others.end(), words.exponents.begin(), words.exponents.end());
  } else if (std::ranges::count(words.exponents, name) > 0) {
    throw ParameterError(key, name + " can only be the value of a table");
  }
  for (const std::string& metric : words.metrics) {
    others.push_back(metric);
    if (!name.starts_with(metric + '.')) continue;
    const std::string statistic = name.substr(metric.size() + 1);
    if (std::ranges::count(words.statistics, statistic) > 0) return;
    throw ParameterError(key, "unknown statistic '" + statistic + "'; " +
                                  detail::suggestion(statistic, words.statistics));
  }
  if (std::ranges::count(others, name) == 0)
    require_parameter(name, others, key + ": '" + name + "'");
}

void require_file_name(const Json& given, std::set<std::string>& taken) {
  const Json name = given.value("name", Json());
  if (!name.is_string()) throw ParameterError("name", "is required, as the name of its files");
  std::string text = name;
  const auto plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '_' || letter == '-';
  };
  if (text.empty() || text.size() > 100 || !std::ranges::all_of(text, plain)) {
    throw ParameterError("name",
                         "must be up to 100 letters, digits, '_' and '-', since it names files");
  }
  // Some file systems ignore case.
  for (char& letter : text) letter = static_cast<char>(std::tolower(letter));
  if (!taken.insert(text).second) throw ParameterError("name", "an earlier one has this name");
}

}  // namespace

const Exhibit& figure_exhibit() {
  static const Exhibit figure = {
      "figures",
      {{.name = "width",
        .help = "in inches",
        .min = 1.5,
        .max = 20,
        .derived = "3.5 for one panel, else 7"},
       {.name = "height",
        .help = "of the whole figure, in inches",
        .min = 1,
        .max = 30,
        .derived = "what the panels need"},
       scale_key("x_scale", "the x axis"),
       scale_key("y_scale", "the y axis"),
       scale_key("value_scale", "a heat map's colours"),
       {.name = "fit",
        .type = ParameterType::choice,
        .help = "the growth model that is drawn through queries against n or delta",
        .choices = {"none", "auto", "polylog", "power"},
        .fallback = "none"},
       {.name = "caption",
        .type = ParameterType::flag,
        .help = "the caption below the panels",
        .fallback = true},
       {.name = "bounds",
        .type = ParameterType::flag,
        .help = "the dotted bounds and targets",
        .fallback = true}},
      {names_key("x", "a parameter or metric for the x axis", true),
       names_key("y", "one for the y axis; several give a row of panels each", true),
       names_key("by", "parameters that tell the series apart"),
       names_key("panels", "parameters whose values get a panel each"),
       names_key("value", "the metric that a heat map of x and y shows"),
       names_key("along", "the parameter whose points a line joins, if x and y are metrics"),
       pool_key()},
      {label_key("x_label", "the x axis"),
       label_key("y_label", "the y axis; one for each key of y"),
       label_key("value_label", "a heat map's colour bar; one for each key of value")}};
  return figure;
}

const Exhibit& table_exhibit() {
  static const Exhibit table = {
      "tables",
      {},
      {names_key("rows", "parameters whose values get a row each", true),
       names_key("columns", "parameters whose values get a column each"),
       names_key("value", "the metric or exponent in the table; several give a column each", true),
       pool_key()},
      {}};
  return table;
}

const ExhibitWords& exhibit_words() {
  static const ExhibitWords words = [] {
    ExhibitWords all = {
        .keys = {"instance", "algorithm", "real_n", "folder"},
        .statistics = {"mean", "median", "min", "max", "q05", "q25", "q75", "q95", "sd", "rms"},
        .exponents = {"polylog_exponent", "power_exponent", "delta_exponent"}};
    for (const NamedMetric& metric : named_metrics()) all.metrics.emplace_back(metric.name);
    return all;
  }();
  return words;
}

Json checked_exhibit(const Exhibit& exhibit, const Json& given) {
  std::vector<std::string> sections = {"name", "where"};
  for (const Parameter& key : exhibit.names) sections.push_back(key.name);
  for (const Parameter& key : exhibit.labels) sections.push_back(key.name);
  Json checked = settings_json(checked_keys(given, exhibit.values, sections));
  for (const Parameter& key : exhibit.names) {
    if (given.contains(key.name)) {
      checked[key.name] = name_list(given.at(key.name), key.name);
    } else if (key.derived.empty()) {
      throw ParameterError(key.name, "is required");
    }
  }
  for (const Parameter& key : exhibit.labels) {
    if (given.contains(key.name)) checked[key.name] = label_list(given.at(key.name), key.name);
  }
  checked["where"] = given.value("where", Json::object());
  return checked;
}

void require_valid_exhibits(const Json& document) {
  for (const Exhibit* exhibit : {&figure_exhibit(), &table_exhibit()}) {
    const Json list = document.value(exhibit->section, Json::array());
    if (!list.is_array()) throw ParameterError(exhibit->section, "must be a list");
    std::set<std::string> taken;
    for (const Json& given : list) {
      at_path(element_path(exhibit->section, taken.size()), [&] {
        if (!given.is_object()) throw InputError("must be an object with a name");
        require_file_name(given, taken);
        const Json checked = checked_exhibit(*exhibit, given);
        [[maybe_unused]] const Pattern where(checked.at("where"), "where");
        for (const Parameter& key : exhibit->names) {
          for (const Json& name : checked.value(key.name, Json::array()))
            require_known_name(*exhibit, name, key.name);
        }
      });
    }
  }
}

}  // namespace sublis::experiments
