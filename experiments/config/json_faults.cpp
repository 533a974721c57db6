#include "config/json_faults.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>
#include <utility>

#include "config/keys.hpp"
#include "config/registries.hpp"

namespace sublis::experiments {
namespace {

constexpr std::size_t max_json_depth = 64;
constexpr std::size_t max_object_keys = 256;

/// Hears the parser's events, and builds nothing.
class FaultFinder final : public Json::json_sax_t {
 public:
  bool null() override { return advance(); }
  bool boolean(bool /*value*/) override { return advance(); }
  bool number_integer(number_integer_t /*value*/) override { return advance(); }
  bool string(string_t& /*value*/) override { return advance(); }
  bool binary(binary_t& /*value*/) override { return advance(); }
  bool start_object(std::size_t /*size*/) override { return enter(false); }
  bool start_array(std::size_t /*size*/) override { return enter(true); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }

  bool number_unsigned(number_unsigned_t value) override {
    if (!std::in_range<std::int64_t>(value)) refuse_to_round(std::to_string(value));
    return advance();
  }

  bool number_float(number_float_t /*value*/, const string_t& text) override {
    if (text.find_first_not_of("-0123456789") == std::string::npos) refuse_to_round(text);
    return advance();
  }

  bool key(string_t& name) override {
    Container& object = open_.back();
    object.key = std::move(name);
    if (!object.keys.insert(object.key).second) refuse("is given twice");
    if (object.keys.size() > max_object_keys)
      refuse(fmt::format("an object may have at most {} keys", max_object_keys));
    return true;
  }

  bool parse_error(std::size_t /*place*/, const std::string& /*token*/,
                   const Json::exception& error) override {
    const std::string message = error.what();  // It starts "[json.exception.KIND] ".
    throw InputError(message.substr(message.find("] ") + 2));
  }

 private:
  /// A list or an object, with the place that the parser has reached in it.
  struct Container {
    bool list = false;
    std::size_t index = 0;
    std::string key;
    std::set<std::string> keys;
  };

  bool advance() {
    if (!open_.empty()) ++open_.back().index;
    return true;
  }

  bool enter(bool list) {
    if (open_.size() == max_json_depth)
      throw InputError(fmt::format("the JSON is nested more than {} deep", max_json_depth));
    open_.push_back({.list = list});
    return true;
  }

  bool leave() {
    open_.pop_back();
    return advance();
  }

  /// Only a program's own parameter. Any other declares its type and range.
  void refuse_to_round(const std::string& integer) const {
    if (std::ranges::count(open_, own_parameters_key, &Container::key) > 0)
      refuse(integer + " does not fit a signed 64-bit integer; pass it as text");
  }

  [[noreturn]] void refuse(const std::string& problem) const {
    std::string path;
    for (const Container& step : open_) {
      path = step.list ? element_path(path, step.index) : key_path(path, step.key);
    }
    throw detail::ParameterError(path, problem);
  }

  std::vector<Container> open_;
};

}  // namespace

void refuse_json_faults(std::string_view text) {
  FaultFinder finder;
  Json::sax_parse(text, &finder, Json::input_format_t::json, /*strict=*/true,
                  /*ignore_comments=*/true);
}

}  // namespace sublis::experiments
