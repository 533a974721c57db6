#include "config/config.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <nlohmann/json.hpp>
#include <system_error>

#include "config/exhibits.hpp"
#include "config/keys.hpp"
#include "config/overrides.hpp"
#include "sublis/detail/input_files.hpp"

namespace sublis::experiments {
namespace {

using detail::ParameterError;

constexpr std::size_t max_config_bytes = std::size_t{16} << 20;

std::string read_config_text(const std::filesystem::path& file) {
  std::ifstream stream(file, std::ios::binary);
  std::string text;
  std::array<char, 1 << 16> block{};
  while (stream.read(block.data(), block.size()) || stream.gcount() > 0) {
    text.append(block.data(), stream.gcount());
    if (text.size() > max_config_bytes) {
      throw InputError(fmt::format("a config may have at most {} MB", max_config_bytes >> 20));
    }
  }
  if (!stream.eof()) throw InputError("cannot be read: " + std::generic_category().message(errno));
  return detail::unicode_text(text);
}

Json overridden_document(const std::string& text, std::span<const std::string> overrides) {
  Json document = parse_json(text);
  if (!document.is_object()) throw InputError("a config must be a JSON object");
  for (const std::string& assignment : overrides) apply_override(document, assignment);
  return document;
}

/// The checked values of `config_keys()`. Refuses a key that is neither those nor a section.
Settings single_values(const Json& document) {
  return checked_keys(
      document, config_keys(),
      {"instances", "algorithms", "exclude", "limits", "claims", "figures", "tables"});
}

Settings limit_values(const Json& document) {
  const Json given = document.value("limits", Json::object());
  if (!given.is_object()) throw ParameterError("limits", R"(must be like {"seconds": 60})");
  return at_path("limits", [&] { return detail::checked(limit_keys(), json_settings(given)); });
}

/// The entries of `section`, which is a list of objects.
std::vector<Axes> section_entries(const Json& document, const std::string& section) {
  if (!document.contains(section)) throw ParameterError(section, "is required");
  const Json& list = document.at(section);
  if (!list.is_array() || list.empty()) {
    throw ParameterError(section, "must be a list of at least one object");
  }
  std::vector<Axes> entries;
  std::int64_t terms = 0;
  for (const Json& entry : list)
    entries.emplace_back(entry, element_path(section, entries.size()), terms);
  return entries;
}

/// It makes no cell.
void require_small_sweep(const std::vector<Axes>& instances, const std::vector<Axes>& algorithms,
                         std::int64_t trials) {
  const Extent cells = extent_of(instances) * extent_of(algorithms);
  require_few_runs(cells.count, static_cast<double>(trials));
  if (cells.long_text <= max_long_text_mb * 0x1p20) return;
  throw InputError(fmt::format(
      "texts of more than {} bytes, counted once for each cell, may take at most {} MB; "
      "shorten the long label or value",
      long_text_bytes, max_long_text_mb));
}

std::vector<Pattern> exclusion_patterns(const Json& document) {
  const Json list = document.value("exclude", Json::array());
  if (!list.is_array()) throw ParameterError("exclude", "must be a list of patterns");
  std::vector<Pattern> patterns;
  for (const Json& pattern : list) {
    patterns.emplace_back(pattern, element_path("exclude", patterns.size()));
  }
  return patterns;
}

std::vector<Choice> entry_choices(const std::vector<Axes>& entries) {
  std::vector<Choice> choices;
  for (const Axes& entry : entries) {
    for (Combination& given : entry.combinations()) {
      choices.push_back({entry.path(), std::move(given)});
    }
  }
  return choices;
}

}  // namespace

Config load_config(const std::filesystem::path& file, std::span<const std::string> overrides) {
  Json document = overridden_document(read_config_text(file), overrides);
  if (!document.contains("name")) document["name"] = file.stem().string();

  Config config = config_without_entries(document);
  if (!document.value("claims", Json::array()).is_array()) {
    throw ParameterError("claims", "must be a list");
  }
  require_valid_exhibits(document);
  const std::vector<Axes> instances = section_entries(document, "instances");
  const std::vector<Axes> algorithms = section_entries(document, "algorithms");
  require_small_sweep(instances, algorithms, config.trials);
  config.folder = std::filesystem::absolute(file).parent_path();
  config.exclusions = exclusion_patterns(document);
  config.instances = entry_choices(instances);
  config.algorithms = entry_choices(algorithms);
  return config;
}

Config config_without_entries(const Json& document) {
  const Settings values = single_values(document);
  const Settings limits = limit_values(document);
  Json resolved = document;
  resolved.update(settings_json(values));
  resolved["limits"] = settings_json(limits);
  return {.name = values.text("name"),
          .seed = static_cast<std::uint64_t>(values.integer("seed")),
          .trials = values.integer("trials"),
          .question = Question{}.overridden_by(values),
          .exact_up_to = values.integer("exact_up_to"),
          .limits = to_limits(limits),
          .document = std::make_shared<const Json>(std::move(resolved))};
}

}  // namespace sublis::experiments
