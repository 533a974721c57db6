#include "config/axes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "config/keys.hpp"
#include "config/range.hpp"
#include "config/registries.hpp"
#include "config/size.hpp"

namespace sublis::experiments {
namespace {

Combination joined(Combination first, const Combination& second) {
  for (const auto& entry : second.values.entries()) first.values.set(entry.name, entry.value);
  for (const auto& entry : second.axes.entries()) first.axes.set(entry.name, entry.value);
  return first;
}

bool is_range(const std::string& key, const Json& value) {
  if (!value.is_object() || value.contains("generator") || key == own_parameters_key) return false;
  return std::ranges::any_of(value.get_ref<const Json::object_t&>(),
                             [](const auto& item) { return is_range_key(item.first); });
}

bool all_text(const Json& list) {
  return std::all_of(list.begin(), list.end(), [](const Json& one) { return one.is_string(); });
}

/// A label that multiplied would only repeat the same runs under other names.
bool is_label(const Json& value, bool zipped) {
  return value.is_string() || (zipped && value.is_array() && all_text(value));
}

double long_bytes(const std::string& text) {
  return text.size() > long_text_bytes ? static_cast<double>(text.size()) : 0;
}

}  // namespace

Axes::Axes(const Json& entry, std::string path, std::int64_t& terms) : path_(std::move(path)) {
  if (!entry.is_object()) throw detail::ParameterError(path_, "must be an object");
  for (const auto& item : entry.items()) {
    if (item.key() == "zip") continue;
    const std::string place = key_path(path_, item.key());
    const Json& value = item.value();
    Key key{.name = item.key(),
            .axis = value.is_array() || is_range(item.key(), value),
            .leader = keys_.size()};
    if (value.is_array()) {
      if (value.empty()) throw detail::ParameterError(place, "is an empty list, so nothing runs");
      for (std::size_t k = 0; k < value.size(); ++k) {
        add_value(key, value[k], element_path(place, k), terms);
      }
    } else {
      add_value(key, value, place, terms);
    }
    keys_.push_back(std::move(key));
  }
  if (const auto names = entry.find("zip"); names != entry.end())
    zip(*names, key_path(path_, "zip"));
  const auto label = std::ranges::find(keys_, "label", &Key::name);
  if (label != keys_.end() && !is_label(entry.at("label"), label->zipped)) {
    throw detail::ParameterError(key_path(path_, "label"),
                                 "must be text, or a zipped list of texts");
  }
}

void Axes::zip(const Json& names, const std::string& path) {
  const bool listed = names.is_array() && !names.empty();
  if (listed && names.front().is_array()) {
    for (std::size_t k = 0; k < names.size(); ++k) zip(names[k], element_path(path, k));
    return;
  }
  if (!listed || names.size() < 2 || !all_text(names)) {
    throw detail::ParameterError(path, R"(must name two or more keys, as ["n", "block"] does)");
  }
  const Key& first = key_to_zip(names.front().get<std::string>(), path);
  for (std::size_t k = 1; k < names.size(); ++k) {
    Key& key = key_to_zip(names[k].get<std::string>(), path);
    if (key.count() != first.count()) {
      throw detail::ParameterError(
          path, fmt::format("'{}' has {} values and '{}' has {}, so they cannot be paired",
                            first.name, first.count(), key.name, key.count()));
    }
    key.leader = first.leader;
  }
}

Axes::Key& Axes::key_to_zip(const std::string& name, const std::string& path) {
  const auto key = std::ranges::find(keys_, name, &Key::name);
  if (key == keys_.end()) {
    std::vector<std::string> names;
    for (const Key& other : keys_) names.push_back(other.name);
    throw detail::ParameterError(
        path, "the entry has no key '" + name + "'; " + detail::suggestion(name, names));
  }
  if (key->zipped) throw detail::ParameterError(path, "'" + name + "' is zipped twice");
  key->zipped = true;
  return *key;
}

void Axes::add_value(Key& key, const Json& value, const std::string& path, std::int64_t& terms) {
  if (is_range(key.name, value)) {
    const bool is_own = path.find(fmt::format(".{}", own_parameters_key)) != std::string::npos;
    const Setting range = json_setting(value, path);
    const std::vector<Setting> values = at_path(path, [&] {
      return range_terms(std::get<Settings>(range.value()), is_own ? "" : key.name);
    });
    if ((terms += std::ssize(values)) > max_terms_in_section) {
      throw InputError(
          fmt::format("the ranges have more than {} terms in all", max_terms_in_section));
    }
    key.values.insert(key.values.end(), values.begin(), values.end());
  } else if (value.is_object()) {
    key.nested.emplace_back(value, path, terms);
  } else {
    key.values.push_back(json_setting(value, path));
  }
}

Extent extent_of(const std::vector<Axes>& entries) {
  Extent sum;
  for (const Axes& entry : entries) sum = sum + entry.extent();
  return sum;
}

Extent Axes::Key::extent() const {
  Extent sum = extent_of(nested);
  for (const Setting& value : values) {
    const auto* text = std::get_if<std::string>(&value.value());
    sum = sum + Extent{1, text != nullptr ? long_bytes(*text) : 0};
  }
  return sum * Extent{1, long_bytes(name)};
}

Extent Axes::extent() const {
  Extent product{.count = 1};
  for (std::size_t k = 0; k < keys_.size(); ++k) {
    const Extent own = keys_[k].extent();
    product = product * (keys_[k].leader == k ? own : Extent{1, own.long_text / own.count});
  }
  return product;
}

std::vector<Combination> Axes::alternatives(const Key& key) {
  std::vector<Combination> result;
  const auto add = [&](const Setting& value) -> Settings& {
    Combination& added = result.emplace_back();
    added.values.set(key.name, value);
    if (key.axis) added.axes.set(key.name, value);
    return added.axes;
  };
  for (const Setting& value : key.values) add(value);
  for (const Axes& nested : key.nested) {
    for (const Combination& inner : nested.combinations()) {
      Settings& axes = add(inner.values);
      if (key.axis) continue;  // The whole object is the value on this axis.
      for (const auto& axis : inner.axes.entries()) {
        axes.set(key_path(key.name, axis.name), axis.value);
      }
    }
  }
  return result;
}

std::vector<Combination> Axes::steps(std::size_t leader) const {
  std::vector<Combination> result(static_cast<std::size_t>(keys_[leader].count()));
  for (const Key& key : keys_) {
    if (key.leader != leader) continue;
    const std::vector<Combination> own = alternatives(key);
    for (std::size_t k = 0; k < own.size(); ++k) result[k] = joined(std::move(result[k]), own[k]);
  }
  return result;
}

std::vector<Combination> Axes::combinations() const {
  std::vector<Combination> product(1);
  for (std::size_t k = 0; k < keys_.size(); ++k) {
    if (keys_[k].leader != k) continue;
    const std::vector<Combination> options = steps(k);
    std::vector<Combination> longer;
    longer.reserve(product.size() * options.size());
    for (const Combination& start : product) {
      for (const Combination& option : options) longer.push_back(joined(start, option));
    }
    product = std::move(longer);
  }
  return product;
}

}  // namespace sublis::experiments
