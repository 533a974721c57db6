#pragma once

#include <nlohmann/json.hpp>
#include <set>
#include <string>
#include <vector>

#include "config/json.hpp"

namespace sublis::experiments {

/// A pass over JSON text that builds nothing. It refuses what the parser would let through or be
/// slow on: the parser keeps the last of two equal keys, and searches an object's keys one by one.
class JsonWalk : private Json::json_sax_t {
 public:
  /// Throws InputError, naming the place, for bad syntax, a repeated key, very deep nesting, or a
  /// program's parameter that would be rounded.
  void walk(std::string_view text);

 protected:
  static constexpr std::size_t max_object_keys = 256;

  /// A list or an object, with the place that the walk has reached in it.
  struct Container {
    bool list = false;
    std::size_t index = 0;
    std::string key;
    std::set<std::string> keys;
  };

  /// Each is called while `open()` leads to the value, the list or the object. Null is `false`.
  virtual void on_value(const Setting& /*value*/) {}
  virtual void on_enter() {}
  virtual void on_leave(const Container& /*left*/) {}

  [[nodiscard]] const std::vector<Container>& open() const { return open_; }
  [[nodiscard]] std::string path() const;

 private:
  bool null() override { return pass(false); }
  bool boolean(bool value) override { return pass(value); }
  bool number_integer(number_integer_t value) override { return pass(value); }
  bool number_unsigned(number_unsigned_t value) override;
  bool number_float(number_float_t value, const string_t& text) override;
  bool string(string_t& value) override { return pass(std::move(value)); }
  bool binary(binary_t& /*value*/) override { return pass(false); }
  bool start_object(std::size_t /*size*/) override { return enter(false); }
  bool start_array(std::size_t /*size*/) override { return enter(true); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }
  bool key(string_t& name) override;
  bool parse_error(std::size_t place, const std::string& token,
                   const Json::exception& error) override;

  void refuse_to_round(const std::string& integer) const;
  bool pass(const Setting& value);
  bool enter(bool list);
  bool leave();

  std::vector<Container> open_;
};

}  // namespace sublis::experiments
