#include "config/json.hpp"

#include <utility>

#include "config/json_faults.hpp"
#include "config/keys.hpp"

namespace sublis::experiments {

Json parse_json(std::string_view text) {
  refuse_json_faults(text);
  return Json::parse(text, nullptr, /*allow_exceptions=*/true, /*ignore_comments=*/true);
}

std::string json_line(const Json& value) {
  return value.dump(-1, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace);
}

std::string json_page(const Json& value) {
  return value.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string valid_utf8(const std::string& text) {
  return Json::parse(json_line(text)).get<std::string>();
}

Json settings_json(const Settings& settings) {
  Json object = Json::object();
  for (const Settings::Entry& entry : settings.entries()) {
    object[entry.name] = std::visit(
        []<class T>(const T& held) -> Json {
          if constexpr (std::is_same_v<T, Settings>) {
            return settings_json(held);
          } else {
            return held;
          }
        },
        entry.value.value());
  }
  return object;
}

Setting json_setting(const Json& value, const std::string& path) {
  if (value.is_boolean()) return value.get<bool>();
  if (value.is_string()) return value.get<std::string>();
  if (value.is_number()) {
    const bool fits = value.is_number_unsigned()
                          ? std::in_range<std::int64_t>(value.get<std::uint64_t>())
                          : value.is_number_integer();
    return fits ? Setting(value.get<std::int64_t>()) : Setting(value.get<double>());
  }
  if (!value.is_object()) {
    throw detail::ParameterError(
        path, value.is_null() ? "must have a value, not null" : "must be one value, not a list");
  }
  Settings nested;
  for (const auto& item : value.items()) {
    nested.set(item.key(), json_setting(item.value(), key_path(path, item.key())));
  }
  return nested;
}

Settings json_settings(const Json& object) {
  if (!object.is_object()) throw InputError("expected an object, not " + json_line(object));
  return std::get<Settings>(json_setting(object, "").value());
}

}  // namespace sublis::experiments
