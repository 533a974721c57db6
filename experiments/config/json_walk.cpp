#include "config/json_walk.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "config/keys.hpp"
#include "config/registries.hpp"

namespace sublis::experiments {
namespace {

constexpr std::size_t max_json_depth = 64;

}  // namespace

void JsonWalk::walk(std::string_view text) {
  Json::json_sax_t* events = this;
  Json::sax_parse(text, events, Json::input_format_t::json, /*strict=*/true,
                  /*ignore_comments=*/true);
}

std::string JsonWalk::path() const {
  std::string text;
  for (const Container& step : open_) {
    text = step.list ? element_path(text, step.index) : key_path(text, step.key);
  }
  return text;
}

bool JsonWalk::number_unsigned(number_unsigned_t value) {
  if (!std::in_range<std::int64_t>(value)) refuse_to_round(std::to_string(value));
  return pass(static_cast<double>(value));
}

bool JsonWalk::number_float(number_float_t value, const string_t& text) {
  if (text.find_first_not_of("-0123456789") == std::string::npos) refuse_to_round(text);
  return pass(value);
}

/// Any other key declares its type and range, and is checked against those.
void JsonWalk::refuse_to_round(const std::string& integer) const {
  if (std::ranges::count(open_, own_parameters_key, &Container::key) == 0) return;
  throw detail::ParameterError(path(),
                               integer + " does not fit a signed 64-bit integer; pass it as text");
}

bool JsonWalk::key(string_t& name) {
  Container& object = open_.back();
  object.key = std::move(name);
  if (!object.keys.insert(object.key).second)
    throw detail::ParameterError(path(), "is given twice");
  if (object.keys.size() > max_object_keys) {
    throw detail::ParameterError(
        path(), fmt::format("an object may have at most {} keys", max_object_keys));
  }
  return true;
}

bool JsonWalk::parse_error(std::size_t /*place*/, const std::string& /*token*/,
                           const Json::exception& error) {
  const std::string message = error.what();  // It starts "[json.exception.KIND] ".
  throw InputError(message.substr(message.find("] ") + 2));
}

bool JsonWalk::pass(const Setting& value) {
  on_value(value);
  if (!open_.empty()) ++open_.back().index;
  return true;
}

bool JsonWalk::enter(bool list) {
  if (open_.size() == max_json_depth) {
    throw InputError(fmt::format("the JSON is nested more than {} deep", max_json_depth));
  }
  on_enter();
  open_.push_back({.list = list});
  return true;
}

bool JsonWalk::leave() {
  const Container left = std::move(open_.back());
  open_.pop_back();
  on_leave(left);
  if (!open_.empty()) ++open_.back().index;
  return true;
}

}  // namespace sublis::experiments
