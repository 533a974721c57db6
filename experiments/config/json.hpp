#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

#include "sublis/settings.hpp"

namespace sublis::experiments {

/// Keeps keys in the order in which they were written.
using Json = nlohmann::ordered_json;

/// The version of the config and result formats.
inline constexpr int schema_version = 1;

/// Parses JSON in which comments are allowed.
/// Throws InputError, naming the place, for bad syntax, a repeated key or very deep nesting.
Json parse_json(std::string_view text);

/// Strict JSON on one line. Bytes that are not UTF-8 become U+FFFD.
std::string json_line(const Json& value);

/// The same on indented lines, the last of which is ended.
std::string json_page(const Json& value);

/// `text` as `json_line` would keep it.
std::string valid_utf8(const std::string& text);

Json settings_json(const Settings& settings);

/// One JSON value as a setting. Throws ParameterError, for `path`, at a null or a list.
Setting json_setting(const Json& value, const std::string& path);

/// A JSON object as settings. Throws InputError at anything else.
Settings json_settings(const Json& object);

}  // namespace sublis::experiments
